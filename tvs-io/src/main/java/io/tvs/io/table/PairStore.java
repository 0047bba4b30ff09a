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
import io.tvs.io.source.ReadWarnings;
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
  private boolean anyZero;
  private boolean allCounts = true;

  void add(int sample, int feature, double value, int length) throws IOException {
    if (value != 0) {
      values.add(sample, feature, value);
    }
    rows.add(sample, feature, 1);
    count++;
    characters += length;
    anyZero |= value == 0;
    allCounts &= value >= 0 && value == Math.rint(value);
  }

  /**
   * Unless a rule says, a table leaves out its zeros if it writes none, and either holds counts or
   * lacks most pairs.
   */
  boolean absentMeansZero(long samples, long features, Missing rule) {
    return rule == Missing.ZERO
        || (rule == Missing.ERROR && !anyZero && (allCounts || 2 * count < samples * features));
  }

  /** Refuses a pair with several rows. The matrix is sparse if most of it is zero. */
  RowMatrix matrix(List<String> samples, List<String> features, Missing rule, ReadWarnings warnings)
      throws IOException {
    int n = samples.size();
    int p = features.size();
    SparseRows present = rows.finish(n, p);
    requireOneRowEach(present, samples, features);
    SparseRows given = values.finish(n, p);
    long absent = (long) n * p - count;
    boolean zero = absent == 0 || absentMeansZero(n, p, rule);
    if (zero && absent > 0 && rule != Missing.ZERO) {
      warnings.add(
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
                    "no row has " + pair(samples.get(i), features.get(j)) + ": ",
                    MissingValues.ADVICE));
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
