package io.tvs.core.transfer;

import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Preprocessor;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.TrainingSummary;
import io.tvs.api.Workers;
import io.tvs.api.internal.NameMatch;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.prepare.FactorImputer;
import io.tvs.core.prepare.ScaledData;
import io.tvs.core.rows.Labels;
import io.tvs.core.rows.PartSums;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Learns the {@link TrainingSummary} of a fit from a sample of its rows. */
public final class TrainingSummaries {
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
  public static Optional<TrainingSummary> learn(Answer answer, Model model, Run run) {
    ScaledData scaled = answer.kept().scaled();
    NameMatch places = new NameMatch(model.features(), scaled.raw().featureNames());
    int[] inputs = Arrays.stream(model.projection().inputs()).map(places::column).toArray();
    if (inputs.length > MOST_INPUTS) {
      return Optional.empty();
    }
    Workers workers = run.workers();
    int[] others =
        run.settings().steering().budget().isPresent()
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
            model.batches().isEmpty()
                ? values.copy()
                : scaled
                    .preprocessor()
                    .apply(RowSubset.of(scaled.raw().matrix(), rows), workers)
                    .gatherColumns(columns, workers));
    clip(values, model.projection());
    PartSums sums = PartSums.of(values, values.moments(workers), clusters, workers);
    // Filled values have no noise of their own, so a limit learnt from them would not hold.
    Axes axes =
        scaled.imputed().isPresent()
                || columns.length < Embedding.WIDE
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
            sums.means(),
            sums.counts(),
            spreads(sums),
            axes.directions,
            axes.usual,
            axes.limit));
  }

  /**
   * Returns what a model that was saved with no summary knows of its training data. That is enough
   * to check the scale, and to describe groups.
   */
  static TrainingSummary within(Model model) {
    int[] sizes = new int[model.centres().clusters()];
    Arrays.fill(sizes, 1);
    return model
        .familiarity()
        .map(
            known ->
                new TrainingSummary(
                    known.features(),
                    known.preprocessor(),
                    known.watched(),
                    known.means(),
                    sizes,
                    known.spreads(),
                    Matrix.zeros(0, known.spreads().length),
                    0,
                    0))
        .orElseGet(() -> asOneCluster(model, sizes));
  }

  /**
   * A model of format 1 knows only each input's overall mean and spread, so every cluster gets
   * those.
   */
  private static TrainingSummary asOneCluster(Model model, int[] sizes) {
    Workers serial = Workers.serial();
    Preprocessor scale = model.preprocessor();
    double[] above = scale.mean();
    Vectors.addScaled(scale.scale(), 1, above);
    Matrix scaled =
        scale.apply(Matrix.of(scale.mean(), above), serial).gatherRows(Vectors.range(2), serial);
    double[] spreads = Vectors.difference(scaled.row(1), scaled.row(0));
    int[] columns =
        Arrays.stream(model.projection().inputs())
            .filter(j -> !scale.kind().readsWholeRows() && spreads[j] > 0)
            .toArray();
    return new TrainingSummary(
        model.features(),
        scale,
        columns,
        scaled.gatherRows(new int[sizes.length], serial).gatherColumns(columns, serial),
        sizes,
        Vectors.pick(spreads, columns),
        Matrix.zeros(0, columns.length),
        0,
        0);
  }

  private static void clip(Matrix values, Projection projection) {
    double[] origin = projection.origin();
    double[] reach = ReducedRule.reach(projection);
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
                        ? Math.max(within[j], FactorImputer.LEAST_NOISE * total[j])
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
