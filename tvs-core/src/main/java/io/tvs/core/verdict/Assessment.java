package io.tvs.core.verdict;

import io.tvs.api.Centres;
import io.tvs.api.Familiarity;
import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.broad.Embeddings;
import io.tvs.core.broad.Table;
import io.tvs.core.noise.IndependentNoise;
import io.tvs.core.noise.NoiseModel;
import io.tvs.core.prepare.Scaled;
import io.tvs.numerics.support.Sketch;
import io.tvs.numerics.support.Vectors;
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
  /**
   * Assesses an answer whose samples lie at {@code points}.
   *
   * @param noise how the method chose and weighed features, if that can be repeated on other
   *     samples
   */
  public static Assessment of(
      Scaled scaled,
      MethodResult found,
      Matrix points,
      Embeddings embeddings,
      Optional<NoiseModel> noise) {
    Context context = embeddings.context();
    Sketch sketch = embeddings.sketch();
    Partition partition = found.partition();
    Calibration calibration = Calibration.of(points, partition);
    double[] confidence = found.confidence().orElse(calibration.confidence()).clone();
    Centres centres = calibration.centres();

    // A cluster too rare for the sketch is assessed all the same, on a sketch that holds it.
    Partition part = Partition.of(Vectors.pick(partition.labels(), sketch.rows()));
    if (part.clusters() < partition.clusters()) {
      return of(scaled, found, points, embeddings.including(partition), Optional.empty());
    }
    int[] numbers = Vectors.numbers(partition, part, sketch.rows());
    Matrix means = centres.means();
    double[] squares = new double[part.samples()];
    Arrays.setAll(
        squares,
        s -> Vectors.squaredDistance(points, sketch.rows()[s], means.row(numbers[part.label(s)])));

    NoiseModel model = noise.orElse(new IndependentNoise(Optional.empty()));
    Optional<Matrix> heldOut = model.heldOut(sketch, part, context);
    if (noise.isPresent() && heldOut.isPresent()) {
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

    Table table =
        embeddings.holdsWords() && embeddings.isWide()
            ? Table.ROOT_PROFILE
            : noise.filter(IndependentNoise.class::isInstance).isPresent()
                ? Table.STANDARD
                : Table.PLAIN;
    List<Gap> gaps =
        GapTest.of(embeddings.components(table).scores(), heldOut, part, context.kernels()).stream()
            .map(
                gap ->
                    new Gap(
                        numbers[gap.first() - 1] + 1,
                        numbers[gap.second() - 1] + 1,
                        gap.evidence()))
            .toList();
    Familiarity known = Strangers.learn(scaled, sketch, part, squares, context.workers());
    int[] order =
        Vectors.descending(Arrays.stream(numbers).mapToDouble(number -> -number).toArray());
    return new Assessment(centres, confidence, gaps, reordered(known, order));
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
