package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.spi.Context;
import io.tvs.numerics.support.components.PrincipalComponents;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Gram;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds samples that lie far from the mean, and in no group of their own. */
final class Outliers {
  /** The quantile of the radius that stands for the edge of the ordinary samples. */
  private static final double EDGE = 0.8;

  /** An outlying sample lies this many times further out than that edge. */
  static final double RATIO = 1.5;

  /** It is also this many steps from median to edge out: five standard deviations of a Gaussian. */
  private static final double STEPS = 7;

  /** More outlying samples than this are a long tail, of which only the end is set aside. */
  private static final int MOST = 200;

  /** This many samples in one direction are a cluster, or a twentieth of all if that is fewer. */
  private static final int GROUP = 5;

  /** The cosine of two samples whose shared shift is as large as the noise of each. */
  private static final double SAME_DIRECTION = 0.5;

  /** Fewer samples do not show what is ordinary. */
  private static final int LEAST_SAMPLES = 12;

  private Outliers() {}

  /** Returns the outliers among {@code rows}, given each row's distance from the mean. */
  static int[] find(
      DataMatrix data, ColumnMoments moments, int[] rows, double[] radius, Context context) {
    if (rows.length < LEAST_SAMPLES) {
      return new int[0];
    }
    int[] outward = Vectors.pick(rows, Vectors.descending(Vectors.pick(radius, rows)));
    double median = radius[outward[rows.length / 2]];
    double edge = radius[outward[(int) ((1 - EDGE) * rows.length)]];
    double bar = Math.max(RATIO * edge, median + STEPS * (edge - median));
    int[] wild = Arrays.stream(outward).limit(MOST).filter(i -> radius[i] > bar).toArray();
    if (wild.length == 0) {
      return wild;
    }
    Matrix cosines =
        new Gram(
                PrincipalComponents.gram(
                    RowSubset.of(data, wild), Projection.onto(moments.varying(), moments), context))
            .cosines()
            .products();
    int group = Math.max(2, Math.min(GROUP, rows.length / 20));
    IntPredicate grouped =
        w -> Arrays.stream(cosines.row(w)).filter(c -> c > SAME_DIRECTION).count() >= group;
    return IntStream.range(0, wild.length).filter(grouped.negate()).map(w -> wild[w]).toArray();
  }
}
