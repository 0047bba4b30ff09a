package io.tvs.core.assess;

import io.tvs.api.Centres;
import io.tvs.api.Familiarity;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.rows.Labels;
import io.tvs.core.rows.PooledSample;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.Calibration;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Sketch;
import java.util.stream.IntStream;

/**
 * The verdicts on each cluster and each kept row.
 *
 * @param confidence the chance that each kept row is in its right cluster
 */
public record Assessment(
    Centres centres, double[] confidence, GapVerdict gaps, Familiarity familiarity) {
  static Assessment of(Answer answer) {
    Context context = answer.request().context();
    EvaluationSample sample = EvaluationSample.of(answer);
    Labels clusters = sample.clusters();
    Centres centres = answer.cut().rule().centres();
    double[] confidence =
        answer
            .found()
            .confidence()
            .map(double[]::clone)
            .orElseGet(
                () ->
                    Calibration.confidence(
                        answer.points(),
                        answer.labels(),
                        answer.cut().rule().centres(),
                        context.workers()));
    double[] squares =
        squares(answer.points().gatherRows(sample.ids(), context.workers()), clusters, centres);
    if (sample.ownFit() && sample.heldOut().isPresent()) {
      Matrix heldOut = sample.heldOut().get();
      Calibration honest = Calibration.heldOut(centres.means(), heldOut, clusters);
      for (int s = 0; s < squares.length; s++) {
        confidence[sample.ids()[s]] = Math.min(confidence[sample.ids()[s]], honest.confidence()[s]);
        squares[s] = Math.max(squares[s], heldOut.get(s, clusters.label(s)));
      }
      centres =
          new Centres(
              centres.means(),
              centres.shares(),
              Math.max(centres.variance(), honest.centres().variance()),
              centres.sizeAware());
    }
    return new Assessment(
        centres,
        confidence,
        GapVerdict.of(sample, answer),
        FamiliarityLimits.learn(
            answer.kept().scaled(), sample.sketch(), clusters, squares, context.workers()));
  }

  /** Returns the centres and limits of a model that reads only the inputs of another projection. */
  public Assessment under(Projection projection, Answer answer) {
    Workers workers = answer.request().context().workers();
    PooledSample sample = EvaluationSample.someOfEach(answer);
    Labels clusters = sample.labels();
    Matrix points = projection.apply(sample.data(), workers);
    Centres own = Calibration.centres(points, clusters, sample.weights());
    return new Assessment(
        own,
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

  private static double[] squares(Matrix points, Labels clusters, Centres centres) {
    Matrix means = centres.means();
    return IntStream.range(0, points.rows())
        .mapToDouble(s -> Vectors.squaredDistance(points, s, means.row(clusters.label(s))))
        .toArray();
  }
}
