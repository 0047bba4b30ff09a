package io.tvs.api.spi;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Preprocessed, finite data with at least {@code clusters} distinct rows.
 *
 * @param preprocessing what has been done to the values
 * @param views how many partitions the user would like to see, the answer included
 * @param precision the p × p inverse covariance of the noise, if the user gave one
 * @param groups for each column, the first column of its feature; the indicators of one category
 *     share it
 * @param guides for each row, its known class from 0, or −1; empty if none is known. The classes
 *     are at most {@code clusters}
 */
public record MethodRequest(
    DataMatrix data,
    ColumnMoments moments,
    Preprocessing preprocessing,
    int clusters,
    int views,
    Optional<DataMatrix> precision,
    Seed seed,
    Context context,
    int[] groups,
    int[] guides) {

  /** Returns a request for one partition, with no precision matrix, categories or guides. */
  public static MethodRequest of(
      DataMatrix data,
      ColumnMoments moments,
      Preprocessing preprocessing,
      int clusters,
      Seed seed,
      Context context) {
    return new MethodRequest(
        data,
        moments,
        preprocessing,
        clusters,
        1,
        Optional.empty(),
        seed,
        context,
        IntStream.range(0, data.columns()).toArray(),
        new int[0]);
  }

  /**
   * Returns a request for one partition of other rows with the same columns, and with no guides.
   */
  public MethodRequest on(DataMatrix rows, ColumnMoments ofRows, int parts, Seed own) {
    return new MethodRequest(
        rows, ofRows, preprocessing, parts, 1, precision, own, context, groups, new int[0]);
  }

  /** Returns the same request for another K. */
  public MethodRequest withClusters(int k) {
    return new MethodRequest(
        data, moments, preprocessing, k, views, precision, seed, context, groups, guides);
  }

  /** Returns whether some columns are the indicators of one category. */
  public boolean hasGroups() {
    return IntStream.range(0, groups.length).anyMatch(j -> groups[j] != j);
  }

  /** Returns the test of whether a column is one of the indicators of a category. */
  public IntPredicate indicators() {
    BitSet shared = new BitSet();
    IntStream.range(0, groups.length)
        .filter(j -> groups[j] != j)
        .forEach(
            j -> {
              shared.set(j);
              shared.set(groups[j]);
            });
    return shared::get;
  }
}
