package io.tvs.io.result;

import io.tvs.api.Clustering;
import io.tvs.api.Prediction;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Writes labels.csv. */
public final class LabelFile {
  private LabelFile() {}

  /** A further column. */
  public record Column(String name, IntFunction<Object> cell) {}

  /** Returns the labels that a fit gave its own samples. */
  public static Prediction of(Clustering result) {
    return Prediction.of(
        result.data().sampleIds(), result.labels(), result.confidence(), List.of(), result.flags());
  }

  /** The clusters' names get a column if there are any. */
  public static void write(
      Prediction labels, List<String> names, Optional<Column> last, Writer file)
      throws IOException {
    int[] clusters = labels.labels();
    double[] confidence = labels.confidence();
    List<String> header = new ArrayList<>(List.of("id", "cluster", "confidence", "flag"));
    if (!names.isEmpty()) {
      header.add("name");
    }
    last.ifPresent(column -> header.add(column.name()));
    CsvText.write(
        file,
        header,
        clusters.length,
        i -> {
          List<Object> cells =
              new ArrayList<>(
                  List.of(
                      labels.sampleIds().get(i),
                      clusters[i],
                      (float) confidence[i],
                      labels.flags().get(i).id()));
          if (!names.isEmpty()) {
            cells.add(names.get(clusters[i] - 1));
          }
          last.ifPresent(column -> cells.add(column.cell().apply(i)));
          return cells;
        });
  }
}
