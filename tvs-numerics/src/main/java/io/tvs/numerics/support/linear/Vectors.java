package io.tvs.numerics.support.linear;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/** Small operations on arrays. */
public final class Vectors {
  /** From this length on, a radix sort beats comparisons. */
  private static final int RADIX_LENGTH = 1000;

  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, 0, b, 0, a.length);
  }

  /** Returns the inner product of two ranges. */
  public static double dot(double[] a, int aStart, double[] b, int bStart, int length) {
    // Four running sums, so that an addition need not wait for the one before it.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = 0;
    for (; j + 3 < length; j += 4) {
      s0 += a[aStart + j] * b[bStart + j];
      s1 += a[aStart + j + 1] * b[bStart + j + 1];
      s2 += a[aStart + j + 2] * b[bStart + j + 2];
      s3 += a[aStart + j + 3] * b[bStart + j + 3];
    }
    for (; j < length; j++) {
      s0 += a[aStart + j] * b[bStart + j];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the squared distance between row {@code row} of {@code points} and {@code centre}. */
  public static double squaredDistance(Matrix points, int row, double[] centre) {
    double[] values = points.values();
    int start = row * centre.length;
    double even = 0;
    double odd = 0;
    int j = 0;
    for (; j + 1 < centre.length; j += 2) {
      double first = values[start + j] - centre[j];
      double second = values[start + j + 1] - centre[j + 1];
      even += first * first;
      odd += second * second;
    }
    double last = j < centre.length ? values[start + j] - centre[j] : 0;
    return even + odd + last * last;
  }

  /** Adds {@code factor} times {@code x} to {@code into}. */
  public static void addScaled(double[] x, double factor, double[] into) {
    for (int j = 0; j < x.length; j++) {
      into[j] += factor * x[j];
    }
  }

  public static void scale(double[] x, double factor) {
    for (int j = 0; j < x.length; j++) {
      x[j] *= factor;
    }
  }

  /** Copies values into single precision, from place {@code at} on. */
  public static void narrow(double[] x, float[] into, int at) {
    for (int j = 0; j < x.length; j++) {
      into[at + j] = (float) x[j];
    }
  }

  /** Returns a copy of a matrix in single precision. */
  public static FloatMatrix narrow(Matrix matrix) {
    FloatMatrix single = FloatMatrix.zeros(matrix.rows(), matrix.columns());
    narrow(matrix.values(), single.values(), 0);
    return single;
  }

  /** Multiplies each value by its factor, in place. */
  public static void multiply(double[] factors, double[] into) {
    for (int j = 0; j < into.length; j++) {
      into[j] *= factors[j];
    }
  }

  public static double sum(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    return sum;
  }

  /** Subtracts the mean in place. */
  public static void centre(double[] x) {
    double mean = sum(x) / x.length;
    for (int j = 0; j < x.length; j++) {
      x[j] -= mean;
    }
  }

  public static double largestMagnitude(double[] x) {
    double largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Returns the first index of the largest value. */
  public static int argmax(double[] x) {
    int best = 0;
    for (int j = 1; j < x.length; j++) {
      if (x[j] > x[best]) {
        best = j;
      }
    }
    return best;
  }

  /** Returns the median, the upper one of an even count. */
  public static double median(double[] x) {
    return sorted(x)[x.length / 2];
  }

  /** Returns the one of some sorted values that lies nearest to a share of the way along them. */
  public static double quantile(double[] sorted, double share) {
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  /** Returns the first array less the second. */
  public static double[] difference(double[] x, double[] y) {
    double[] difference = x.clone();
    addScaled(y, -1, difference);
    return difference;
  }

  /** Returns a copy of some values, none of them NaN, in increasing order. */
  public static double[] sorted(double[] values) {
    if (values.length < RADIX_LENGTH) {
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      return sorted;
    }
    int[] order = descending(values);
    double[] sorted = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      sorted[order.length - 1 - i] = values[order[i]];
    }
    return sorted;
  }

  /** Returns the indices of the values, largest value first and ties in order of index. */
  public static int[] descending(double[] values) {
    // A radix sort: on 30,000 values, comparisons that cannot be predicted cost several times more.
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      long bits = Double.doubleToLongBits(values[i] + 0.0);
      keys[i] = bits < 0 ? bits : bits ^ Long.MAX_VALUE;
    }
    int[] order = range(keys.length);
    int[] other = new int[keys.length];
    long differing = 0;
    for (long key : keys) {
      differing |= key ^ keys[0];
    }
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      // Counts and single-precision values agree in most of their bytes.
      if ((differing >>> shift & 255) != 0) {
        distribute(keys, shift, order, other);
        int[] sorted = other;
        other = order;
        order = sorted;
      }
    }
    return order;
  }

  /** Returns each value's rank less the mean rank. Ties share their mean. */
  public static double[] centredRanks(double[] values) {
    int[] sorted = descending(values);
    double[] ranks = new double[values.length];
    for (int from = 0, to = 1; from < sorted.length; from = to++) {
      while (to < sorted.length && values[sorted[to]] == values[sorted[from]]) {
        to++;
      }
      for (int r = from; r < to; r++) {
        ranks[sorted[r]] = (sorted.length - from - to) / 2.0;
      }
    }
    return ranks;
  }

  /** Returns the indices of the {@code count} largest values, in increasing order of index. */
  public static int[] largest(double[] values, int count) {
    int[] order = descending(values);
    BitSet top = new BitSet(values.length);
    for (int i = 0; i < Math.min(count, order.length); i++) {
      top.set(order[i]);
    }
    return top.stream().toArray();
  }

  /** Returns 0, 1, …, {@code count - 1}. */
  public static int[] range(int count) {
    int[] indices = new int[count];
    for (int i = 0; i < count; i++) {
      indices[i] = i;
    }
    return indices;
  }

  public static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  public static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }

  public static int[] pick(int[] values, int[] indices) {
    int[] picked = new int[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }

  /** Puts the values in a uniformly random order. */
  public static void shuffle(int[] values, SplittableRandom random) {
    for (int i = values.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int moved = values[other];
      values[other] = values[i];
      values[i] = moved;
    }
  }

  /**
   * Returns {@code count} of the indices below {@code size}, or all if no more, in increasing
   * order.
   */
  public static int[] sample(int size, int count, Seed seed) {
    int[] all = range(size);
    if (count >= size) {
      return all;
    }
    shuffle(all, seed.random());
    int[] chosen = Arrays.copyOf(all, count);
    Arrays.sort(chosen);
    return chosen;
  }

  /** One stable pass of a radix sort. */
  private static void distribute(long[] keys, int shift, int[] from, int[] to) {
    int[] starts = new int[257];
    for (long key : keys) {
      starts[((int) (key >>> shift) & 255) + 1]++;
    }
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (int index : from) {
      to[starts[(int) (keys[index] >>> shift) & 255]++] = index;
    }
  }

  /** Returns an index drawn with a chance in proportion to its weight. */
  public static int draw(double[] weights, SplittableRandom random) {
    double remaining = random.nextDouble() * sum(weights);
    int drawn = 0;
    while (drawn < weights.length - 1 && remaining >= weights[drawn]) {
      remaining -= weights[drawn++];
    }
    return drawn;
  }

  /**
   * Turns logarithms of weights into probabilities in place, and returns the logarithm of their
   * sum.
   */
  public static double softmax(double[] logs) {
    double largest = logs[argmax(logs)];
    double sum = 0;
    for (int c = 0; c < logs.length; c++) {
      logs[c] = Math.exp(logs[c] - largest);
      sum += logs[c];
    }
    scale(logs, 1 / sum);
    return largest + Math.log(sum);
  }

  /** Centres a vector and gives it unit length, in place. A constant one becomes zeros. */
  public static void profile(double[] x) {
    centre(x);
    double length = Math.sqrt(dot(x, x));
    scale(x, length > 0 ? 1 / length : 0);
  }
}
