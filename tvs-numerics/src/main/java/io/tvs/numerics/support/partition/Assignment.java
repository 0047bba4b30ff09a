package io.tvs.numerics.support.partition;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The assignment problem, by shortest augmenting paths with dual prices (Kuhn 1955). */
public final class Assignment {
  private final int[][] gain;
  private final int columns;
  private final long[] rowPrice;
  private final long[] columnPrice;

  /** The row matched to each column, or -1. The extra last column is where a search starts. */
  private final int[] owner;

  private Assignment(int[][] gain) {
    this.gain = gain;
    columns = gain[0].length;
    rowPrice = new long[gain.length];
    columnPrice = new long[columns + 1];
    owner = new int[columns + 1];
    Arrays.fill(owner, -1);
  }

  /**
   * Returns the largest total of one cell from each row, no two in a column. Needs rows ≤ columns.
   */
  public static long bestTotal(int[][] gain) {
    int[] owners = owners(gain);
    return IntStream.range(0, owners.length)
        .filter(c -> owners[c] >= 0)
        .mapToLong(c -> gain[owners[c]][c])
        .sum();
  }

  /** Returns the row that each column has in such a choice, or −1. */
  public static int[] owners(int[][] gain) {
    Assignment assignment = new Assignment(gain);
    for (int row = 0; row < gain.length; row++) {
      assignment.insert(row);
    }
    return Arrays.copyOf(assignment.owner, assignment.columns);
  }

  private void insert(int row) {
    long[] slack = new long[columns + 1];
    Arrays.fill(slack, Long.MAX_VALUE);
    int[] cameFrom = new int[columns + 1];
    boolean[] reached = new boolean[columns + 1];
    int at = columns;
    owner[at] = row;
    while (owner[at] >= 0) {
      reached[at] = true;
      int next = -1;
      for (int c = 0; c < columns; c++) {
        if (!reached[c]) {
          long cost = -gain[owner[at]][c] - rowPrice[owner[at]] - columnPrice[c];
          if (cost < slack[c]) {
            slack[c] = cost;
            cameFrom[c] = at;
          }
          next = next < 0 || slack[c] < slack[next] ? c : next;
        }
      }
      long step = slack[next];
      for (int c = 0; c <= columns; c++) {
        if (reached[c]) {
          rowPrice[owner[c]] += step;
          columnPrice[c] -= step;
        } else {
          slack[c] -= step;
        }
      }
      at = next;
    }
    for (; at != columns; at = cameFrom[at]) {
      owner[at] = owner[cameFrom[at]];
    }
  }
}
