package io.tvs.io.table;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.api.RowMatrix;
import io.tvs.api.Setting;
import io.tvs.api.SparseRows;
import io.tvs.io.matrix.MatrixWriter;
import io.tvs.io.matrix.SparseStore;
import io.tvs.io.source.Limits;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.Words;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * Collects the values of a long table, and decides what a pair of a sample and a feature means if
 * it has no row.
 */
final class PairStore implements Closeable {
  private final SparseStore values = new SparseStore();

  /** How many rows each pair has. */
  private final SparseStore rows = new SparseStore();

  private long count;
  private long characters;

  /** How many values are 0, 1, 2 and 3. */
  private final long[] small = new long[4];

  private boolean allCounts = true;

  void add(int sample, int feature, double value, int length) throws IOException {
    if (value != 0) {
      values.add(sample, feature, value);
    }
    rows.add(sample, feature, 1);
    count++;
    characters += length;
    allCounts &= value >= 0 && value == Math.rint(value);
    if (allCounts && value < small.length) {
      small[(int) value]++;
    }
  }

  /**
   * Returns whether the values are counts that lack only their zeros: none is written, and 1 is
   * commoner than 2 and than 3.
   */
  boolean holdsCounts() {
    return allCounts && small[0] == 0 && small[1] > Math.max(small[2], small[3]);
  }

  /** Refuses a pair with several rows. The matrix is sparse if most of it is zero. */
  RowMatrix matrix(
      List<String> samples, List<String> features, boolean zeros, Missing rule, ReadNotes notes)
      throws IOException {
    int n = samples.size();
    int p = features.size();
    SparseRows present = rows.finish(n, p);
    requireOneRowEach(present, samples, features);
    SparseRows given = values.finish(n, p);
    long absent = (long) n * p - count;
    boolean zero = absent == 0 || zeros;
    if (zero && absent > 0 && rule != Missing.ZERO) {
      notes.add(
          Message.of(
              "Pairs of a sample and a feature that have no row ("
                  + absent
                  + " of "
                  + (long) n * p
                  + ") were taken as 0. If they are unknown, give ",
              Setting.MISSING.is("mean"),
              "."));
    }
    if (zero && count < absent) {
      return given;
    }
    Limits.requireCells(
        n,
        p,
        characters,
        Message.of("most pairs have no row. If those are 0, give ", Setting.MISSING.is("zero")));
    try (MatrixWriter store = new MatrixWriter(p)) {
      double[] row = new double[p];
      double[] seen = new double[p];
      for (int i = 0; i < n; i++) {
        given.readRow(i, row);
        present.readRow(i, seen);
        for (int j = 0; !zero && j < p; j++) {
          if (seen[j] == 0 && rule == Missing.ERROR) {
            throw new InputException(
                Message.of(
                    "no row has " + pair(samples.get(i), features.get(j)) + ". Give ",
                    Setting.MISSING.is("zero"),
                    " if such a pair means none, or ",
                    Setting.MISSING.is("auto"),
                    " if it was not measured"));
          }
          row[j] = seen[j] == 0 ? Double.NaN : row[j];
        }
        store.add(row);
      }
      return store.finish();
    }
  }

  private static void requireOneRowEach(
      SparseRows present, List<String> samples, List<String> features) {
    int[] columns = new int[features.size()];
    double[] counts = new double[columns.length];
    for (int i = 0; i < samples.size(); i++) {
      for (int e = 0, stored = present.readStored(i, columns, counts); e < stored; e++) {
        if (counts[e] > 1) {
          throw new InputException(
              (long) counts[e]
                  + " rows have "
                  + pair(samples.get(i), features.get(columns[e]))
                  + "; add them up, take their mean, or give each visit or replicate a name of its"
                  + " own");
        }
      }
    }
  }

  private static String pair(String sample, String feature) {
    return "the sample '"
        + Words.shorten(sample)
        + "' and the feature '"
        + Words.shorten(feature)
        + "'";
  }

  @Override
  public void close() throws IOException {
    try (values) {
      rows.close();
    }
  }
}
