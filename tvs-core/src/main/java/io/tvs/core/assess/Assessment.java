package io.tvs.core.assess;

import io.tvs.api.Centres;
import io.tvs.api.Familiarity;
import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.divide.Answer;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The verdicts on a method's answer, in the method's numbering of clusters and order of samples.
 *
 * @param confidence the chance that each sample is in its right cluster
 */
public record Assessment(
    Centres centres, double[] confidence, List<Gap> gaps, Familiarity familiarity) {
  static Assessment of(Answer answer) {
    MethodResult found = answer.found();
    Matrix points = answer.points();
    Context context = answer.request().context();
    Witnesses witnesses = Witnesses.of(answer);
    Sketch sketch = witnesses.sketch();
    Partition partition = found.partition();
    Calibration calibration = Calibration.of(points, partition, context.workers());
    double[] confidence = found.confidence().orElse(calibration.confidence()).clone();
    Centres centres = calibration.centres();

    Partition part = witnesses.clusters();
    int[] numbers = Vectors.numbers(partition, part, sketch.rows());
    Matrix means = centres.means();
    double[] squares = new double[part.samples()];
    Arrays.setAll(
        squares,
        s -> Vectors.squaredDistance(points, sketch.rows()[s], means.row(numbers[part.label(s)])));

    Optional<Matrix> heldOut = witnesses.heldOut();
    if (witnesses.ownFit() && heldOut.isPresent()) {
      Calibration honest = Calibration.heldOut(means, heldOut.get(), part);
      for (int s = 0; s < part.samples(); s++) {
        confidence[sketch.rows()[s]] =
            Math.min(confidence[sketch.rows()[s]], honest.confidence()[s]);
        squares[s] = Math.max(squares[s], heldOut.get().get(s, part.label(s)));
      }
      centres =
          new Centres(
              means,
              centres.shares(),
              Math.max(centres.variance(), honest.centres().variance()),
              centres.sizeAware());
    }

    List<Gap> gaps =
        GapTest.of(witnesses.scores(), heldOut, part, context.kernels()).stream()
            .map(
                gap ->
                    new Gap(
                        numbers[gap.first() - 1] + 1,
                        numbers[gap.second() - 1] + 1,
                        gap.evidence()))
            .toList();
    Familiarity known =
        FamiliarityLimits.learn(answer.kept().scaled(), sketch, part, squares, context.workers());
    return new Assessment(centres, confidence, gaps, renumbered(known, numbers));
  }

  /**
   * Returns the centres and limits of a rule that reads only the inputs of another projection,
   * which puts the samples at {@code points}.
   */
  Assessment under(Projection projection, Matrix points, Answer answer) {
    Workers workers = answer.request().context().workers();
    Partition partition = answer.found().partition();
    Centres own = Calibration.of(points, partition, workers).centres();
    Witnesses witnesses = Witnesses.ofEachCluster(answer);
    int[] rows = witnesses.sketch().rows();
    Matrix means = own.means();
    double[] squares =
        Arrays.stream(rows)
            .mapToDouble(i -> Vectors.squaredDistance(points, i, means.row(partition.label(i))))
            .toArray();
    Familiarity known =
        FamiliarityLimits.learn(
            answer.kept().scaled(),
            witnesses.sketch(),
            witnesses.clusters(),
            squares,
            projection.inputs(),
            workers);
    return new Assessment(
        own,
        confidence,
        gaps,
        renumbered(known, Vectors.numbers(partition, witnesses.clusters(), rows)));
  }

  /** Gives each cluster its place in {@code numbers}. */
  private static Familiarity renumbered(Familiarity known, int[] numbers) {
    return reordered(
        known, Vectors.descending(Arrays.stream(numbers).mapToDouble(number -> -number).toArray()));
  }

  /** Returns the familiarity whose cluster c is cluster {@code order[c]} of the one given. */
  public static Familiarity reordered(Familiarity known, int[] order) {
    return new Familiarity(
        known.features(),
        known.preprocessor(),
        known.watched(),
        known.means().gatherRows(order, Workers.serial()),
        known.spreads(),
        Vectors.pick(known.least(), order),
        Vectors.pick(known.most(), order),
        Vectors.pick(known.reach(), order));
  }
}
