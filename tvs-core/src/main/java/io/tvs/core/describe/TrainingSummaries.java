package io.tvs.core.describe;

import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.prepare.ScaledData;
import io.tvs.core.rows.PartSums;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.model.parts.TrainingSummary;
import io.tvs.model.prepare.Imputation;
import io.tvs.model.transfer.Neighbourhoods;
import io.tvs.model.transfer.Residuals;
import io.tvs.model.transfer.UnseenTypes;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Learns the {@link TrainingSummary} of a fit from a sample of its rows. */
final class TrainingSummaries {
  /**
   * Rows drawn from all, and from each cluster besides, so that a rare one has its means and its
   * axis.
   */
  private static final int ROWS = 1200;

  private static final int ROWS_EACH = 40;

  /**
   * The most variable features. On real cells, the rest add more noise than they find new types.
   */
  private static final int FEATURES = 2000;

  /** The summary of a model with more inputs would be many times the model's size. */
  private static final int MOST_INPUTS = 5000;

  /** The usual count in single-cell work. Many clusters get one more each. */
  private static final int AXES = 30;

  private static final int SAMPLES_PER_AXIS = 3;

  /** One row in this many is held out of the axes, and gives the limit. */
  private static final int HELD_OUT = 3;

  /** An axis has unit length, so further decimals would only lengthen the file. */
  private static final double DIGITS = 1e5;

  private TrainingSummaries() {}

  /** A panel is to read nothing but its own features, and so its summary has no others. */
  static Optional<TrainingSummary> learn(Answer answer, Projection projection, Run run) {
    ScaledData scaled = answer.kept().scaled();
    int[] inputs = projection.inputs();
    if (inputs.length > MOST_INPUTS) {
      return Optional.empty();
    }
    Workers workers = run.workers();
    int[] others =
        run.given().has(Setting.MAX_FEATURES)
            ? new int[0]
            : Sketch.mostVariable(scaled.moments(), FEATURES);
    int[] columns =
        IntStream.concat(Arrays.stream(inputs), Arrays.stream(others)).distinct().toArray();
    int[] ids =
        IntStream.concat(
                Arrays.stream(
                    Vectors.sample(answer.labels().samples(), ROWS, run.seed().split("summary"))),
                Arrays.stream(answer.cut().sample(ROWS_EACH).ids()))
            .distinct()
            .sorted()
            .toArray();
    int[] rows = Vectors.pick(answer.kept().rows(), ids);
    Labels clusters = answer.labels().subset(ids);
    Matrix values = RowSubset.of(scaled.values(), rows).gatherColumns(columns, workers);
    // New data come with their batches in them, so the axes must hold those of the training data.
    Matrix profiles =
        Residuals.profiles(
            answer.values().batches().isEmpty()
                ? values.copy()
                : scaled
                    .preprocessor()
                    .apply(RowSubset.of(scaled.raw().matrix(), rows), workers)
                    .gatherColumns(columns, workers));
    clip(values, projection);
    PartSums sums = PartSums.of(values, values.moments(workers), clusters, workers);
    // Filled values have no noise of their own, so a limit learnt from them would not hold.
    Axes axes =
        scaled.imputed().isPresent()
                || columns.length < Residuals.LEAST_FEATURES
                || ids.length < HELD_OUT * Neighbourhoods.LEAST_SAMPLES
            ? new Axes(Matrix.zeros(0, columns.length), 0, 0)
            : axes(profiles, clusters.clusters(), run.context().kernels());
    boolean whole = scaled.preprocessor().kind().readsWholeRows();
    List<String> names = scaled.raw().featureNames();
    return Optional.of(
        new TrainingSummary(
            whole ? names : Arrays.stream(columns).mapToObj(names::get).toList(),
            whole ? scaled.preprocessor() : scaled.preprocessor().restrictedTo(columns),
            whole ? columns : Vectors.range(columns.length),
            sums.masked().means(),
            sums.counts(),
            spreads(sums),
            axes.directions,
            axes.usual,
            axes.limit));
  }

  private static void clip(Matrix values, Projection projection) {
    double[] origin = projection.origin();
    double[] reach = projection.reach();
    int[] limited =
        IntStream.range(0, reach.length).filter(j -> Double.isFinite(reach[j])).toArray();
    for (int i = 0; i < values.rows(); i++) {
      for (int j : limited) {
        values.set(
            i, j, Math.max(origin[j] - reach[j], Math.min(origin[j] + reach[j], values.get(i, j))));
      }
    }
  }

  private static double[] spreads(PartSums sums) {
    double[] total = sums.moments().variance();
    double[] within = sums.withinVariances();
    double constant = Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(total));
    return IntStream.range(0, total.length)
        .mapToDouble(
            j ->
                Math.sqrt(
                    sums.moments().varies(j)
                        ? Math.max(within[j], Imputation.Factors.LEAST_NOISE * total[j])
                        : constant))
        .toArray();
  }

  private record Axes(Matrix directions, double usual, double limit) {}

  /** The first axis is the mean profile, and the others are principal components. */
  private static Axes axes(Matrix profiles, int clusters, LinearAlgebra.Kernels kernels) {
    Workers serial = Workers.serial();
    Matrix seen =
        profiles.gatherRows(
            IntStream.range(0, profiles.rows()).filter(i -> i % HELD_OUT > 0).toArray(), serial);
    Matrix held =
        profiles.gatherRows(
            IntStream.range(0, profiles.rows()).filter(i -> i % HELD_OUT == 0).toArray(), serial);
    int count =
        Math.min(
            Math.max(AXES, clusters + AXES / 2),
            Math.min(seen.rows(), seen.columns()) / SAMPLES_PER_AXIS);
    Matrix components = Components.axes(seen, count, kernels, new Seed(0)).transposed();
    Matrix axes =
        Matrix.wrap(
            components.rows() + 1,
            seen.columns(),
            DoubleStream.concat(
                    Arrays.stream(seen.moments(serial).mean()), Arrays.stream(components.values()))
                .map(x -> Math.rint(x * DIGITS) / DIGITS)
                .toArray());
    double[] shared =
        Vectors.sorted(
            Residuals.of(held, axes, new Neighbourhoods(held, kernels), kernels).scores());
    return new Axes(
        axes,
        Vectors.quantile(shared, UnseenTypes.BEST_EXPLAINED),
        Vectors.quantile(shared, UnseenTypes.FAMILIAR));
  }
}
