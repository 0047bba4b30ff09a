package io.tvs.core.assess;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CentreDistances;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Whether two clusters are stretches of one path. A curved path piles up at both ends of any
 * straight line, and so seems to have a gap there. Its stretches meet at their ends, and as many
 * close pairs of samples cross from one to the other as cross the middle of either.
 */
final class Continuum {
  /** The most samples of the two clusters that are read. The cost is their square. */
  private static final int ROWS = 500;

  /**
   * Two samples are close if they lie within the typical distance to this share of all, or to this
   * many.
   */
  private static final double CLOSE = 0.05;

  private static final int LEAST_CLOSE = 6;

  /**
   * Close pairs go as the square of the density, so at this share of them it has fallen by half.
   */
  private static final double NECK = 0.25;

  /** Fewer close pairs across than this may be one stray sample's. */
  private static final int LEAST_ACROSS = 12;

  /**
   * The ends of an even stretch lie 1.7 standard deviations out, and the samples of a cloud 0.8.
   */
  private static final double END = 1.1;

  /** A component is more than noise if it has this many times the median one's variance. */
  private static final double STANDS_OUT = 3;

  private static final int LEAST_COMPONENTS = 3;

  private Continuum() {}

  /** Takes the rows of each cluster among some points. */
  static boolean joins(Matrix all, int[] first, int[] second, LinearAlgebra.Kernels kernels) {
    int[] rows = IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    int[] drawn = Vectors.sample(rows.length, ROWS, new Seed(1));
    int n = drawn.length;
    int split = (int) Arrays.stream(drawn).filter(r -> r < first.length).count();
    if (Math.min(split, n - split) < 2 * LEAST_CLOSE) {
      return false;
    }
    Matrix points = denoised(all.gatherRows(Vectors.pick(rows, drawn), Workers.serial()), kernels);
    CentreDistances distances = new CentreDistances(points);
    double[][] squares =
        IntStream.range(0, n)
            .mapToObj(i -> distances.from(points, i).clone())
            .toArray(double[][]::new);
    int rank = Math.max(LEAST_CLOSE, (int) (CLOSE * n));
    double radius =
        Vectors.median(
            IntStream.range(0, n)
                .filter(i -> i % 4 == 0)
                .mapToDouble(i -> Vectors.sorted(squares[i])[rank])
                .toArray());
    double[] places =
        DoubleStream.concat(along(points, 0, split, kernels), along(points, split, n, kernels))
            .toArray();
    double across = 0;
    double[] middles = {1, 1};
    double ends = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        if (squares[i][j] > radius) {
          continue;
        }
        if (j < split && i >= split) {
          across++;
          ends += (Math.abs(places[i]) + Math.abs(places[j])) / 2;
        } else if (places[i] * places[j] < 0) {
          middles[i < split ? 0 : 1]++;
        }
      }
    }
    return across >= Math.max(LEAST_ACROSS, NECK * Math.sqrt(middles[0] * middles[1]))
        && ends > END * across;
  }

  private static Matrix denoised(Matrix points, LinearAlgebra.Kernels kernels) {
    Components components =
        Components.of(
            Vectors.narrow(Points.centred(points)), points.columns(), kernels, new Seed(1));
    double noise = Vectors.median(components.squares());
    long count =
        Math.max(
            LEAST_COMPONENTS,
            Arrays.stream(components.squares()).filter(own -> own > STANDS_OUT * noise).count());
    return components
        .scores()
        .gatherColumns(Vectors.range((int) Math.min(count, components.count())), Workers.serial());
  }

  /** Returns the places of some points on their own first component, in standard deviations. */
  private static DoubleStream along(
      Matrix points, int from, int to, LinearAlgebra.Kernels kernels) {
    Matrix own = points.gatherRows(IntStream.range(from, to).toArray(), Workers.serial());
    Components first = Components.of(Vectors.narrow(own), 1, kernels, new Seed(1));
    double spread = Math.sqrt(Math.max(Double.MIN_NORMAL, first.squares()[0]) / own.rows());
    return Arrays.stream(first.scores().values()).map(score -> score / spread);
  }
}
