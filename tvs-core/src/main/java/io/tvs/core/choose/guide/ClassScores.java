package io.tvs.core.choose.guide;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.stream.Stream;

/**
 * How strongly each sample is held to be of each class.
 *
 * @param all samples × classes
 * @param leftOut guides × classes on the same scale: what each guide would score had its class not
 *     been known
 */
record ClassScores(Matrix all, Matrix leftOut) {

  /**
   * Scales the scores in place. Their means stay, since those tell a large class from a small one.
   */
  static ClassScores normalised(Matrix all, Matrix leftOut) {
    double size = Math.sqrt(Vectors.sum(all.moments(Workers.serial()).variance()));
    Stream.of(all, leftOut)
        .forEach(scores -> Vectors.scale(scores.values(), size > 0 ? 1 / size : 0));
    return new ClassScores(all, leftOut);
  }

  ClassScores plus(ClassScores other, double weight) {
    ClassScores sum = new ClassScores(all.copy(), leftOut.copy());
    Vectors.addScaled(other.all.values(), weight, sum.all.values());
    Vectors.addScaled(other.leftOut.values(), weight, sum.leftOut.values());
    return sum;
  }
}
