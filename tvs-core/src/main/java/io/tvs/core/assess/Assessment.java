package io.tvs.core.assess;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.rows.PooledSample;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.Calibration;
import io.tvs.core.tree.ComponentFit;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.model.parts.Familiarity;
import io.tvs.model.parts.Naming;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The verdicts on each cluster and each sample.
 *
 * @param confidence the chance that each sample is in its right cluster
 */
public record Assessment(
    ClusterMixture mixture, double[] confidence, GapVerdict gaps, Familiarity familiarity) {
  static Assessment of(Answer answer) {
    Context context = answer.sampler().context();
    EvaluationSample sample = EvaluationSample.of(answer);
    Labels clusters = sample.clusters();
    ClusterMixture mixture = answer.cut().rule().mixture();
    double[] confidence =
        Calibration.confidence(
            answer.points(), answer.labels(), answer.cut().rule().mixture(), context.workers());
    double[] squares =
        squares(answer.points().gatherRows(sample.ids(), context.workers()), clusters, mixture);
    if (sample.ownFit() && sample.heldOut().isPresent()) {
      Matrix heldOut = sample.heldOut().get();
      Calibration honest = Calibration.heldOut(heldOut, clusters);
      for (int s = 0; s < squares.length; s++) {
        confidence[sample.ids()[s]] = Math.min(confidence[sample.ids()[s]], honest.confidence()[s]);
        squares[s] = Math.max(squares[s], heldOut.get(s, clusters.label(s)));
      }
      mixture =
          mixture.withTemperature(
              Math.min(Double.MAX_VALUE, Math.max(1, honest.variance() / mixture.variance())));
    }
    return new Assessment(
        mixture,
        answer.confidence(confidence, mixture),
        GapVerdict.of(sample, answer),
        FamiliarityLimits.learn(
            answer.kept().scaled(), sample.sketch(), clusters, squares, context.workers()));
  }

  /**
   * Returns the verdicts once each sample's confidence has a limit. New samples lose as much on
   * average.
   */
  Assessment doubted(double[] limits, Partition clusters) {
    double[] lowered = new double[confidence.length];
    Arrays.setAll(lowered, i -> Math.min(confidence[i], limits[i]));
    double chance =
        Arrays.stream(clusters.sizes()).mapToDouble(size -> (double) size * size).sum()
            / clusters.samples();
    double kept = (Vectors.sum(lowered) - chance) / (Vectors.sum(confidence) - chance);
    return new Assessment(
        mixture.withReliability(kept < 1 ? Math.max(0, kept) : 1), lowered, gaps, familiarity);
  }

  /**
   * Returns the components and limits of a model that reads only the inputs of another projection.
   */
  public Assessment under(Projection projection, Answer answer) {
    Workers workers = answer.sampler().context().workers();
    PooledSample sample = EvaluationSample.someOfEach(answer);
    Labels clusters = sample.labels();
    Matrix points = projection.apply(sample.data(), workers);
    ClusterMixture own = ComponentFit.of(points, clusters, sample.weights());
    return new Assessment(
        own.withReliability(mixture.reliability()),
        confidence,
        gaps,
        FamiliarityLimits.learn(
            answer.kept().scaled(),
            Sketch.whole(sample.data(), sample.data().moments(workers)),
            clusters,
            squares(points, clusters, own),
            projection.inputs(),
            workers));
  }

  /**
   * Returns the verdicts once some clusters are merged. A sample that may belong to another part of
   * its own cluster is surer by that much.
   */
  Assessment merged(Answer fitted, Naming naming) {
    int[] numbers = naming.numbers();
    DataMatrix space = fitted.space();
    ClusterMixture.Scorer scorer = mixture.withReliability(1).scorer();
    double[] surer = new double[confidence.length];
    for (int i = 0; i < surer.length; i++) {
      int own = fitted.partition().label(i);
      double[] others =
          scorer.probabilities(
              scorer.squares(space.gatherRows(new int[] {i}, Workers.serial()), 0), 1);
      others[own] = 0;
      double rest = Math.max(Double.MIN_NORMAL, Vectors.sum(others));
      surer[i] = confidence[i] + (1 - confidence[i]) * naming.sum(others)[numbers[own]] / rest;
    }
    return new Assessment(mixture, surer, gaps.merged(numbers), familiarity);
  }

  private static double[] squares(Matrix points, Labels clusters, ClusterMixture mixture) {
    ClusterMixture.Scorer scorer = mixture.scorer();
    return IntStream.range(0, points.rows())
        .mapToDouble(s -> scorer.nearest(scorer.squares(points, s), clusters.label(s)))
        .toArray();
  }
}
