package io.tvs.api;

/**
 * Samples in rows and features in columns, seen only through bulk passes, so that one algorithm
 * runs on heap, sparse, memory-mapped and distributed data. Implementations are safe for concurrent
 * reads and add in an order that does not depend on the thread count. Most need only implement
 * {@link RowMatrix}. Passes added in later releases will have defaults.
 */
public interface DataMatrix {
  int rows();

  int columns();

  /** Returns each column's mean, variance and range. */
  ColumnMoments moments(Workers workers);

  /** Returns the K × p sums of the rows of each cluster. */
  Matrix clusterSums(Partition partition, Workers workers);

  /** Returns a dense copy of the given rows, in the given order. */
  Matrix gatherRows(int[] rows, Workers workers);

  /** Returns a dense copy of the given columns, in the given order. */
  Matrix gatherColumns(int[] columns, Workers workers);

  /** Returns the n × m product X·Dᵀ, for m directions of length p in the rows of D. */
  Matrix multiply(Matrix directions, Workers workers);

  /** Returns the m × p product Wᵀ·X, for n × m weights W. */
  Matrix weightedSums(Matrix weights, Workers workers);
}
