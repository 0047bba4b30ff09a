package io.tvs.core.prepare;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.api.internal.Doubt;
import io.tvs.core.run.Run;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.CentreDistances;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds columns of the metadata whose groups are near-copies of one sample. */
public final class RepeatedMeasures {
  /**
   * Fewer groups, or groups larger than this many times their number, are more likely kinds or
   * batches than subjects.
   */
  private static final int LEAST_GROUPS = 6;

  private static final int LARGEST = 2;

  /** The groups that are compared, the samples of each, and the most variable features. */
  private static final int GROUPS = 60;

  private static final int ROWS_EACH = 3;
  private static final int FEATURES = 500;

  /**
   * A near-copy lies within this share of the squared distance to the nearest sample of another
   * group.
   */
  private static final double NEAR = 0.7;

  /** A column is named if this share of its samples have a near-copy in their group. */
  private static final double MOST = 0.75;

  /** Names of columns that hold what a clustering is meant to find, and so are no nuisance. */
  private static final Pattern CLASSES =
      Pattern.compile(
          "(?i)type|label|class|annot|lineage|population|segment|diagnos|ontology|species|cluster|leiden|louvain|^tvs|^(name|kind|k\\d+|view\\d+)$");

  private RepeatedMeasures() {}

  /** Refuses near-copies that share a value in a column of the metadata that has no role. */
  static void require(Dataset data, RetainedSamples kept, Run run) {
    data.metadata()
        .forEach(
            (name, values) -> {
              if (!holdsClasses(name)
                  && !hasRole(name, data, run)
                  && areIn(values, kept, run.workers())) {
                throw Doubt.of(
                    "samples with one value in the column '"
                        + name
                        + "' are near-copies, which would pass for clusters. If they are measures"
                        + " of one subject, give ",
                    Setting.SUBJECT_COLUMN.is(name));
              }
            });
  }

  /**
   * Returns whether a column of the metadata is one that the clusters are meant to follow, or that
   * the fit allows for.
   */
  public static boolean hasRole(String column, Dataset data, Run run) {
    List<String> values = data.metadata().get(column);
    return data.knownLabels().equals(Optional.ofNullable(values))
        || data.batchColumns().containsValue(values)
        || run.given().texts(Setting.GUIDE_COLUMN).contains(column)
        || run.given().texts(Setting.SUBJECT_COLUMN).contains(column);
  }

  /** Returns whether a column is named as one of classes, such as our own results are. */
  public static boolean holdsClasses(String column) {
    return CLASSES.matcher(column).find();
  }

  static boolean areIn(List<String> column, RetainedSamples kept, Workers workers) {
    Partition groups = Partition.of(Arrays.stream(kept.rows()).mapToObj(column::get).toList());
    int[] repeated =
        IntStream.range(0, groups.clusters()).filter(g -> groups.size(g) > 1).toArray();
    int samples = Arrays.stream(repeated).map(groups::size).sum();
    if (repeated.length < LEAST_GROUPS
        || 2 * samples < groups.samples()
        || samples > (long) LARGEST * repeated.length * repeated.length) {
      return false;
    }
    int[] ids =
        Arrays.stream(Vectors.pick(repeated, Vectors.sample(repeated.length, GROUPS, new Seed(1))))
            .flatMap(
                g ->
                    Arrays.stream(
                        Vectors.pick(
                            groups.members(g),
                            Vectors.sample(groups.size(g), ROWS_EACH, new Seed(g)))))
            .sorted()
            .toArray();
    Matrix points =
        RowSubset.of(kept.values(), ids)
            .gatherColumns(Sketch.mostVariable(kept.moments(), FEATURES), workers);
    return shareWithNearCopy(points, Balanced.among(groups, ids)) >= MOST;
  }

  static double shareWithNearCopy(Matrix points, Partition groups) {
    CentreDistances distances = new CentreDistances(points);
    int near = 0;
    for (int i = 0; i < points.rows(); i++) {
      double[] squares = distances.from(points, i);
      double own = Double.POSITIVE_INFINITY;
      double other = Double.POSITIVE_INFINITY;
      for (int j = 0; j < squares.length; j++) {
        if (groups.label(j) != groups.label(i)) {
          other = Math.min(other, squares[j]);
        } else if (j != i) {
          own = Math.min(own, squares[j]);
        }
      }
      near += own < NEAR * other ? 1 : 0;
    }
    return (double) near / points.rows();
  }
}
