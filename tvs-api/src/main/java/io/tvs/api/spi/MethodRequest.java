package io.tvs.api.spi;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import java.util.Optional;

/**
 * Preprocessed, finite data with at least {@code clusters} distinct rows.
 *
 * @param preprocessing what has been done to the values
 * @param views how many partitions the user would like to see, the answer included
 * @param precision the p × p inverse covariance of the noise, if the user gave one
 * @param table what the columns are, if some are categories or ratings
 * @param guides for each row, its known class from 0, or −1; empty if none is known. The classes
 *     are at most {@code clusters}
 * @param input the same rows as they were read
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
    Optional<TableColumns> table,
    int[] guides,
    InputValues input) {

  /**
   * Returns a request for one partition, with no precision matrix, categories or guides. The data
   * also stand for the input.
   */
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
        Optional.empty(),
        new int[0],
        InputValues.of(() -> data));
  }

  /**
   * Returns a request for one partition of other rows with the same columns, and with no guides.
   * They stand for the input, until {@link #withInput} gives it.
   */
  public MethodRequest on(DataMatrix rows, ColumnMoments ofRows, int parts, Seed own) {
    return new MethodRequest(
        rows,
        ofRows,
        preprocessing,
        parts,
        1,
        precision,
        own,
        context,
        table,
        new int[0],
        InputValues.of(() -> rows));
  }

  /** Returns the same request for another K. */
  public MethodRequest withClusters(int k) {
    return new MethodRequest(
        data, moments, preprocessing, k, views, precision, seed, context, table, guides, input);
  }

  /** Returns the same request, with its rows as they were read. */
  public MethodRequest withInput(InputValues asRead) {
    return new MethodRequest(
        data,
        moments,
        preprocessing,
        clusters,
        views,
        precision,
        seed,
        context,
        table,
        guides,
        asRead);
  }
}
