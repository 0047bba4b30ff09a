package io.tvs.model.transfer;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CentreDistances;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whether new data are on another scale than a model's training data, under a preprocessing that
 * does not remove scale.
 */
final class ScaleCheck {
  /**
   * Values this many times larger or smaller are suspect. One cluster's own may be, so their spread
   * must be too.
   */
  private static final double SUSPECT = 4;

  /** Fewer samples show no spread, and their size must then be suspect twice over. */
  private static final int LEAST_SAMPLES = 5;

  private ScaleCheck() {}

  /**
   * Returns a warning if the typical feature of some rows has another size and spread than in the
   * training data.
   */
  static Optional<String> of(QueryValues values, int[] rows) {
    Workers serial = Workers.serial();
    Preprocessor trained = values.preprocessor();
    if (trained.kind().readsWholeRows() || rows.length == 0 || values.columns().length == 0) {
      return Optional.empty();
    }
    ColumnMoments raw = values.raw(rows).moments(serial);
    double[] mean = trained.mean();
    double[] spread = trained.scale();
    if (trained.kind() == Preprocessing.MIXED) {
      // A skewed column's spread was taken after asinh, so its mean alone gives its size.
      double[] cofactor = trained.cofactor();
      Arrays.setAll(spread, j -> cofactor[j] > 0 ? 0 : spread[j]);
    }
    double[] ratios =
        Arrays.stream(values.columns())
            .mapToDouble(
                j ->
                    Math.hypot(raw.mean()[j], raw.standardDeviation(j))
                        / Math.hypot(mean[j], spread[j]))
            .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
            .toArray();
    double size = ratios.length == 0 ? 1 : Vectors.median(ratios);
    if (Math.max(size, 1 / size) <= SUSPECT) {
      return Optional.empty();
    }
    return isWrong(
            size,
            rows.length < LEAST_SAMPLES
                ? OptionalDouble.empty()
                : OptionalDouble.of(distance(values, rows, size)))
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "The values are about %.0f times as %s as those that the model was fitted to, so"
                    + " they are on another scale, such as logarithms or other units. Every sample"
                    + " is flagged; give the values as the training data had them.",
                Math.max(size, 1 / size),
                size > 1 ? "large" : "small"))
        : Optional.empty();
  }

  /**
   * {@code oddness} is how many times too far from every cluster, or too alike, the samples are.
   */
  static boolean isWrong(double size, OptionalDouble oddness) {
    double factor = Math.max(size, 1 / size);
    return oddness.isPresent()
        ? factor > SUSPECT && oddness.getAsDouble() > SUSPECT / 2
        : factor > SUSPECT * SUSPECT;
  }

  /**
   * Large values lie far from every cluster, and small ones either do so or vary less than any
   * cluster does.
   */
  private static double distance(QueryValues values, int[] rows, double size) {
    Workers serial = Workers.serial();
    double[] spreads = values.spreads();
    int p = spreads.length;
    Matrix points = values.scaled(rows).gatherColumns(values.columns(), serial);
    Matrix means = values.means();
    Stream.of(points.values(), means.values())
        .forEach(cells -> Arrays.setAll(cells, e -> cells[e] / spreads[e % p]));
    CentreDistances distances = new CentreDistances(means);
    double far =
        Vectors.median(
            IntStream.range(0, rows.length)
                .mapToDouble(i -> Arrays.stream(distances.from(points, i)).min().orElseThrow() / p)
                .toArray());
    double alike = size < 1 ? p / Vectors.sum(points.moments(serial).variance()) / SUSPECT : 0;
    return Math.sqrt(Math.max(far, alike));
  }
}
