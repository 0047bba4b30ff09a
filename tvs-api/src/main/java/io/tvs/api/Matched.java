package io.tvs.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The columns of some data that a model reads, in the model's order. A value that the model cannot
 * use is refused or replaced as it is read.
 */
final class Matched {
  private final Dataset data;
  private final List<String> names;
  private final Preprocessing kind;
  private final double[] means;
  private final boolean fill;

  /** The column of the data for each of the model's features, or −1. */
  private final int[] columns;

  /** The model's feature for each column of the data, or −1. */
  private final int[] places;

  /** An absent feature takes the training mean. With {@code fill}, a gap stays as NaN. */
  Matched(Dataset data, List<String> names, Preprocessor preprocessor, boolean fill) {
    this.data = data;
    this.names = names;
    kind = preprocessor.kind();
    means = preprocessor.mean();
    this.fill = fill;
    columns = columns(names, data.featureNames());
    places = new int[data.features()];
    Arrays.fill(places, -1);
    IntStream.range(0, columns.length)
        .filter(f -> columns[f] >= 0)
        .forEach(f -> places[columns[f]] = f);
  }

  private static int[] columns(List<String> wanted, List<String> present) {
    if (wanted.equals(present)) {
      return IntStream.range(0, wanted.size()).toArray();
    }
    Map<String, Integer> byName = new HashMap<>();
    present.forEach(name -> byName.put(name, byName.size()));
    return wanted.stream().mapToInt(name -> byName.getOrDefault(name, -1)).toArray();
  }

  /** Returns whether the data lack a feature. A document that lacks a word just does not use it. */
  boolean lacks(int feature) {
    return columns[feature] < 0 && !data.isDocuments();
  }

  List<String> absent() {
    return IntStream.range(0, columns.length).filter(this::lacks).mapToObj(names::get).toList();
  }

  /** Returns some rows before preprocessing: sparse, if the data are. */
  RowMatrix rows(int from, int to) {
    int[] absent = IntStream.range(0, columns.length).filter(this::lacks).toArray();
    return data.matrix() instanceof SparseRows sparse
        ? sparse(sparse, absent, from, to)
        : dense(absent, from, to);
  }

  private Matrix dense(int[] absent, int from, int to) {
    RowMatrix source = RowMatrix.of(data.matrix());
    int[] wanted = Arrays.stream(columns).map(column -> Math.max(0, column)).toArray();
    Matrix block = Matrix.zeros(to - from, columns.length);
    double[] scratch = new double[data.features()];
    for (int i = from; i < to; i++) {
      source.readCells(i, wanted, block.values(), (i - from) * columns.length, scratch);
      for (int f : absent) {
        block.set(i - from, f, means[f]);
      }
      for (int f = 0; f < columns.length; f++) {
        block.set(i - from, f, checked(i, f, block.get(i - from, f)));
      }
    }
    return block;
  }

  private SparseMatrix sparse(SparseRows source, int[] absent, int from, int to) {
    int[] starts = new int[to - from + 1];
    int[] indices =
        new int[IntStream.range(from, to).map(i -> source.stored(i) + absent.length).sum()];
    double[] values = new double[indices.length];
    int[] stored = new int[data.features()];
    double[] cells = new double[data.features()];
    double[] row = new double[columns.length];
    int size = 0;
    for (int i = from; i < to; i++) {
      for (int e = 0, count = source.readStored(i, stored, cells); e < count; e++) {
        int f = places[stored[e]];
        if (f >= 0) {
          indices[size++] = f;
          row[f] = checked(i, f, cells[e]);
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

  private double checked(int row, int feature, double value) {
    if (fill && Double.isNaN(value)) {
      return value;
    }
    if (Double.isFinite(value) && (value >= 0 || !kind.takesCounts())) {
      return value;
    }
    throw new InputException(
        "sample '"
            + data.sampleIds().get(row)
            + "', feature '"
            + names.get(feature)
            + "': the model cannot use the value "
            + value
            + (Double.isNaN(value)
                ? "; --missing auto fills it as the model learnt to"
                : Double.isFinite(value) ? ", since its scale is " + kind.id() : ""));
  }
}
