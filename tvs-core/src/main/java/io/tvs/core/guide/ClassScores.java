package io.tvs.core.guide;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * How strongly each sample is held to be of each class.
 *
 * @param all samples × classes, with each column centred, and of unit size as a whole
 * @param leftOut guides × classes on the same scale: what each guide would score had its class not
 *     been known
 */
record ClassScores(Matrix all, Matrix leftOut) {

  /** Centres and scales the scores in place. */
  static ClassScores normalised(Matrix all, Matrix leftOut) {
    ColumnMoments moments = all.moments(Workers.serial());
    double size = Math.sqrt(Vectors.sum(moments.variance()));
    for (Matrix scores : List.of(all, leftOut)) {
      Arrays.setAll(
          scores.values(),
          e -> size > 0 ? (scores.values()[e] - moments.mean()[e % all.columns()]) / size : 0);
    }
    return new ClassScores(all, leftOut);
  }

  ClassScores plus(ClassScores other, double weight) {
    ClassScores sum = new ClassScores(all.copy(), leftOut.copy());
    Vectors.addScaled(other.all.values(), weight, sum.all.values());
    Vectors.addScaled(other.leftOut.values(), weight, sum.leftOut.values());
    return sum;
  }
}
