package io.tvs.tests;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.ProgressListener;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Plugins;
import io.tvs.api.spi.Representation;
import io.tvs.numerics.Points;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Contexts and data for tests of plug-ins. */
public final class Fixtures {
  private Fixtures() {}

  /** Returns a single-threaded context with the plug-ins on the class path. */
  public static Context context(Map<String, String> settings) {
    return context(settings, Workers.serial());
  }

  public static Context context(Map<String, String> settings, Workers workers) {
    return Context.of(
        Plugins.discover(Fixtures.class.getClassLoader()),
        settings,
        workers,
        ProgressListener.NONE);
  }

  /** Returns a matrix of standard normal draws. */
  public static Matrix gaussian(int rows, int columns, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Matrix.wrap(
        rows,
        columns,
        DoubleStream.generate(random::nextGaussian).limit((long) rows * columns).toArray());
  }

  /** Returns data as the identity transform presents them. */
  public static Representation untransformed(DataMatrix data) {
    return new Untransformed(data, data.moments(Workers.serial()));
  }

  /** Returns the largest between-cluster sum of squares of any partition, by trying them all. */
  public static double bestByBruteForce(Matrix points, int clusters) {
    return search(points, new int[points.rows()], 1, 1, clusters);
  }

  private static double search(Matrix points, int[] labels, int next, int used, int clusters) {
    if (next == labels.length) {
      return Points.betweenSquares(points, Partition.of(labels));
    }
    double best = 0;
    for (int c = 0; c < Math.min(used + 1, clusters); c++) {
      labels[next] = c;
      best = Math.max(best, search(points, labels, next + 1, Math.max(used, c + 1), clusters));
    }
    return best;
  }

  private record Untransformed(DataMatrix values, ColumnMoments moments) implements Representation {
    @Override
    public Projection projection(int[] selected) {
      return Projection.onto(selected, moments);
    }

    @Override
    public Matrix factor(int[] selected) {
      return projection(selected).apply(values, Workers.serial());
    }
  }
}
