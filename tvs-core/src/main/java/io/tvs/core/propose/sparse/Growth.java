package io.tvs.core.propose.sparse;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Candidate;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Descent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Grows many seeds at once into sparse directions, by truncated power steps (Yuan and Zhang 2013):
 * keep the features that agree most with a direction, and let their sum be the next one.
 */
final class Growth {
  /** Features kept at each step. Refinement takes a direction to any larger size that it needs. */
  private static final int[] SIZES = {2, 3, 4, 6, 8, 11, 16, 24};

  /** Seeds in one product, and the unit of work for a thread. */
  private static final int BATCH = 66;

  /** Worth of a standard error of excess variance, in standard errors of correlation. */
  private static final double SCALE_WORTH = 0.5;

  /** More excess variance than this, in standard errors, is no further sign of signal. */
  private static final double SCALE_CAP = 4;

  /** Directions with a larger cosine lead to the same partition. */
  private static final double SAME = 0.7;

  /** Most seeds grow into noise, so only the best few directions are worth refining. */
  private static final int DIRECTIONS = 12;

  /** Starts of k-means, which are cheap on a few directions. */
  private static final int STARTS = 12;

  /** For more than two clusters, at most this many numbers of directions are tried. */
  private static final int PREFIXES = 8;

  private final ClippedData screen;
  private final int n;
  private final FloatMatrix pool;
  private final float[] bonus;

  /** Takes the features that directions may use. */
  Growth(ClippedData screen, int[] features) {
    this.screen = screen;
    n = screen.samples();
    pool = screen.gather(features);
    bonus = new float[features.length];
    for (int f = 0; f < bonus.length; f++) {
      bonus[f] =
          (float)
              (SCALE_WORTH
                  * Math.min(SCALE_CAP, (screen.excess()[features[f]] - 1) * Math.sqrt(n / 2.0)));
    }
  }

  /** Returns the pool's features, one a row. */
  FloatMatrix pool() {
    return pool;
  }

  /**
   * Grows each seed, one or two places in the pool, and returns partitions along the best
   * directions.
   */
  List<Candidate> candidates(String origin, List<int[]> seeds, int clusters, Seed seed) {
    Workers workers = screen.context().workers();
    List<Direction> grown =
        workers
            .map(
                (seeds.size() + BATCH - 1) / BATCH,
                b -> grow(seeds.subList(b * BATCH, Math.min(seeds.size(), (b + 1) * BATCH))))
            .stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(direction -> -direction.score))
            .toList();
    List<double[]> distinct = new ArrayList<>();
    for (int g = 0; g < grown.size() && distinct.size() < Math.max(DIRECTIONS, 2 * clusters); g++) {
      double[] next = grown.get(g).best;
      if (distinct.stream().allMatch(known -> Math.abs(Vectors.dot(known, next)) < SAME)) {
        distinct.add(next);
      }
    }
    // One direction makes two clusters. More need several, and how many are real is not known.
    int count = clusters == 2 ? distinct.size() : Math.min(distinct.size(), 2 * clusters);
    int stride = clusters == 2 ? 1 : (count - 1) / PREFIXES + 1;
    return workers.map(
        (count - 1) / stride + 1,
        step -> {
          int d = Math.min(count, (step + 1) * stride) - 1;
          Matrix points =
              Matrix.of(distinct.subList(clusters == 2 ? d : 0, d + 1).toArray(double[][]::new))
                  .transposed();
          return new Candidate(
              origin, Descent.race(points, clusters, clusters == 2 ? 1 : STARTS, seed.split(d)));
        });
  }

  private List<Direction> grow(List<int[]> seeds) {
    List<Direction> directions = seeds.stream().map(Direction::new).toList();
    FloatMatrix current = FloatMatrix.zeros(seeds.size(), n);
    FloatMatrix products = FloatMatrix.zeros(seeds.size(), pool.rows());
    for (int size : SIZES) {
      screen.context().workers().checkCancelled();
      for (int s = 0; s < seeds.size(); s++) {
        System.arraycopy(directions.get(s).sum, 0, current.values(), s * n, n);
      }
      screen.context().kernels().multiplyTransposed(current, pool, products);
      for (int s = 0; s < seeds.size(); s++) {
        directions.get(s).step(products.values(), s * pool.rows(), Math.min(size, pool.rows()));
      }
    }
    return directions;
  }

  private double dot(float[] a, int aStart, float[] b, int bStart) {
    float sum = 0;
    for (int i = 0; i < n; i++) {
      sum += a[aStart + i] * b[bStart + i];
    }
    return sum;
  }

  private final class Direction {
    private int[] members;
    private final float[] weights = new float[SIZES[SIZES.length - 1]];

    /** The weighted sum of the members, of unit length. */
    private final float[] sum = new float[n];

    private double[] best = new double[0];
    private double score = Double.NEGATIVE_INFINITY;

    Direction(int[] seed) {
      members = seed;
      for (int m = 0; m < seed.length; m++) {
        weights[m] = dot(pool.values(), seed[0] * n, pool.values(), seed[m] * n) < 0 ? -1 : 1;
      }
      add();
    }

    /** Takes the sum's products with the pool, which under noise are standard normal. */
    void step(float[] products, int at, int size) {
      double total = 0;
      // A member is judged against the others alone, or it would always look like signal.
      for (int m = 0; members.length > 1 && m < members.length; m++) {
        int f = members[m];
        double own = weights[m] * dot(pool.values(), f * n, pool.values(), f * n);
        double rest = 1 - 2 * weights[m] * products[at + f] + weights[m] * own;
        products[at + f] = (float) ((products[at + f] - own) / Math.sqrt(Math.max(1e-3, rest)));
        double strength = Math.max(0, Math.abs(products[at + f]) + bonus[f]);
        total += strength * strength - 2 * Math.log(pool.rows());
      }
      if (best.length == 0 || total > score) {
        score = members.length > 1 ? total : Double.NEGATIVE_INFINITY;
        best = new double[n];
        Arrays.setAll(best, i -> sum[i]);
      }
      boolean alone = members.length == 1;
      members = strongest(products, at, size);
      for (int m = 0; m < size; m++) {
        weights[m] = alone ? Math.signum(products[at + members[m]]) : products[at + members[m]];
      }
      add();
    }

    private int[] strongest(float[] products, int at, int size) {
      int[] top = new int[size];
      float[] strengths = new float[size];
      Arrays.fill(strengths, Float.NEGATIVE_INFINITY);
      for (int f = 0; f < bonus.length; f++) {
        float strength = Math.abs(products[at + f]) + bonus[f];
        if (strength > strengths[size - 1]) {
          int place = size - 1;
          for (; place > 0 && strength > strengths[place - 1]; place--) {
            strengths[place] = strengths[place - 1];
            top[place] = top[place - 1];
          }
          strengths[place] = strength;
          top[place] = f;
        }
      }
      return top;
    }

    private void add() {
      Arrays.fill(sum, 0);
      for (int m = 0; m < members.length; m++) {
        addRow(members[m] * n, weights[m]);
      }
      float inverse = (float) (1 / Math.sqrt(Math.max(1e-20, dot(sum, 0, sum, 0))));
      for (int i = 0; i < n; i++) {
        sum[i] *= inverse;
      }
      for (int m = 0; m < members.length; m++) {
        weights[m] *= inverse;
      }
    }

    private void addRow(int at, float weight) {
      float[] values = pool.values();
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weight * values[at + i];
      }
    }
  }
}
