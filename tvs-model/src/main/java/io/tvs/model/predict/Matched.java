package io.tvs.model.predict;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.Preprocessing;
import io.tvs.api.RowMatrix;
import io.tvs.api.Setting;
import io.tvs.api.SparseMatrix;
import io.tvs.api.SparseRows;
import io.tvs.api.internal.NameMatch;
import io.tvs.model.prepare.Preprocessor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of some data that a model reads, in the model's order. A value that the model cannot
 * use is refused as it is read. Instances are immutable.
 */
final class Matched {
  private final NameMatch match;
  private final List<String> names;
  private final Preprocessing kind;
  private final boolean refusesNegatives;
  private final double[] means;

  /**
   * The column of the data for each of the model's features; any column, for one that they lack.
   */
  private final int[] columns;

  /** The model's feature for each column of the data, or −1. */
  private final int[] places;

  /** The model's features for which the data have no column. */
  private final int[] unmatched;

  private final boolean documents;

  /** An absent feature takes the training mean. */
  Matched(Dataset data, List<String> names, Preprocessor preprocessor, boolean negativesAsZero) {
    this.names = names;
    refusesNegatives = preprocessor.kind().takesCounts() && !negativesAsZero;
    documents = data.isDocuments();
    kind = preprocessor.kind();
    means = documents ? new double[names.size()] : preprocessor.mean();
    match = new NameMatch(names, data.featureNames());
    columns = IntStream.range(0, names.size()).map(f -> Math.max(0, match.column(f))).toArray();
    unmatched = IntStream.range(0, names.size()).filter(f -> match.column(f) < 0).toArray();
    places = new int[data.features()];
    Arrays.fill(places, -1);
    IntStream.range(0, columns.length)
        .filter(f -> match.column(f) >= 0)
        .forEach(f -> places[columns[f]] = f);
  }

  NameMatch match() {
    return match;
  }

  /** Returns whether the data lack a feature. A document that lacks a word just does not use it. */
  boolean lacks(int feature) {
    return match.column(feature) < 0 && !documents;
  }

  /** Returns how many features the data lack. */
  int absent() {
    return documents ? 0 : unmatched.length;
  }

  /**
   * Returns some rows before preprocessing: sparse, if the data are. With {@code fill}, a missing
   * value stays as NaN.
   */
  RowMatrix rows(Dataset data, int from, int to, boolean fill) {
    return data.matrix() instanceof SparseRows sparse
        ? sparse(data, sparse, from, to, fill)
        : dense(data, from, to, fill);
  }

  private Matrix dense(Dataset data, int from, int to, boolean fill) {
    RowMatrix source = RowMatrix.of(data.matrix());
    Matrix block = Matrix.zeros(to - from, columns.length);
    double[] scratch = new double[source instanceof Matrix ? 0 : places.length];
    for (int i = from; i < to; i++) {
      source.readCells(i, columns, block.values(), (i - from) * columns.length, scratch);
      for (int f : unmatched) {
        block.set(i - from, f, means[f]);
      }
      for (int f = 0; f < columns.length; f++) {
        check(data, i, f, block.get(i - from, f), fill);
      }
    }
    return block;
  }

  private SparseMatrix sparse(Dataset data, SparseRows source, int from, int to, boolean fill) {
    int[] absent = documents ? new int[0] : unmatched;
    int[] starts = new int[to - from + 1];
    int[] indices =
        new int[IntStream.range(from, to).map(i -> source.stored(i) + absent.length).sum()];
    double[] values = new double[indices.length];
    int[] stored = new int[places.length];
    double[] cells = new double[places.length];
    double[] row = new double[columns.length];
    int size = 0;
    for (int i = from; i < to; i++) {
      for (int e = 0, count = source.readStored(i, stored, cells); e < count; e++) {
        int f = places[stored[e]];
        if (f >= 0) {
          check(data, i, f, cells[e], fill);
          indices[size++] = f;
          row[f] = cells[e];
        }
      }
      for (int f : absent) {
        indices[size++] = f;
        row[f] = means[f];
      }
      Arrays.sort(indices, starts[i - from], size);
      for (int e = starts[i - from]; e < size; e++) {
        values[e] = row[indices[e]];
      }
      starts[i - from + 1] = size;
    }
    return SparseMatrix.wrap(
        columns.length, starts, Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
  }

  private void check(Dataset data, int row, int feature, double value, boolean fill) {
    if (Double.isFinite(value) ? value >= 0 || !refusesNegatives : fill && Double.isNaN(value)) {
      return;
    }
    throw new InputException(
        Message.of(
            "sample '"
                + data.sampleIds().get(row)
                + "', feature '"
                + names.get(feature)
                + "': the model cannot use the value "
                + value,
            (Double.isNaN(value)
                ? Message.of("; ", Setting.MISSING.is("auto"), " fills it as the model learnt to")
                : Double.isFinite(value) ? ", since its scale is " + kind.id() : "")));
  }
}
