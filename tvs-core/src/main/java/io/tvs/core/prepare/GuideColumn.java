package io.tvs.core.prepare;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Partition;
import io.tvs.api.Setting;
import io.tvs.api.internal.Classes;
import io.tvs.core.rows.Guides;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A column of known classes.
 *
 * @param names the classes, in alphabetical order
 * @param byRow each sample's place in that list, or −1
 */
public record GuideColumn(String column, List<String> names, int[] byRow) {
  /** One guide may be a mistake, so a further cluster takes a name only from this many. */
  private static final int SECOND_NAME = 2;

  /** Reads and checks the column. {@code clusters} is K, if that was given. */
  public static GuideColumn of(Dataset data, String column, OptionalInt clusters) {
    List<String> values = data.metadata().get(column);
    if (values == null) {
      throw new InputException(
          Message.of(
              Setting.GUIDE_COLUMN,
              ": there is no column '"
                  + column
                  + "'; present: "
                  + String.join(", ", data.metadata().keySet())));
    }
    List<String> names = Classes.named(values).stream().sorted().toList();
    if (names.isEmpty()) {
      throw new InputException(
          Message.of(Setting.GUIDE_COLUMN, ": no sample has a class in '" + column + "'"));
    }
    if (names.size() > clusters.orElse(data.samples() / 2)) {
      throw new InputException(
          Message.of(
              Setting.GUIDE_COLUMN,
              ": '"
                  + column
                  + "' has "
                  + names.size()
                  + " classes, "
                  + (clusters.isPresent()
                      ? "more than the " + clusters.getAsInt() + " clusters asked for"
                      : "too many for " + data.samples() + " samples")));
    }
    return new GuideColumn(
        column,
        names,
        values.stream()
            .mapToInt(value -> Math.max(-1, Collections.binarySearch(names, value)))
            .toArray());
  }

  /**
   * Returns each cluster's name, or a blank. A class names the cluster that it is matched to, and
   * any other in which it leads.
   */
  public List<String> clusterNames(Partition partition) {
    return Arrays.stream(clusterClasses(partition))
        .mapToObj(c -> c < 0 ? "" : names.get(c))
        .toList();
  }

  /** Returns the guides that lie in a cluster of another name, or of none. */
  public int[] contradicted(Partition partition) {
    int[] classes = clusterClasses(partition);
    return IntStream.range(0, byRow.length)
        .filter(i -> byRow[i] >= 0 && classes[partition.label(i)] != byRow[i])
        .toArray();
  }

  /** Returns known labels with those of the guides blanked, since the fit has seen them. */
  public List<String> withoutGuides(List<String> labels) {
    return IntStream.range(0, byRow.length)
        .mapToObj(i -> byRow[i] >= 0 ? "" : labels.get(i))
        .toList();
  }

  private int[] clusterClasses(Partition partition) {
    Guides guides = Guides.of(byRow);
    int[][] table = guides.table(Labels.of(partition));
    int[] classes = guides.matching(partition);
    for (int c = 0; c < classes.length; c++) {
      int cluster = c;
      double[] counts = Arrays.stream(table).mapToDouble(row -> row[cluster]).toArray();
      if (classes[c] < 0 || counts[classes[c]] == 0) {
        classes[c] = counts[Vectors.argmax(counts)] >= SECOND_NAME ? Vectors.argmax(counts) : -1;
      }
    }
    return classes;
  }
}
