package io.tvs.io.table;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.FloatMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.api.RowMatrix;
import io.tvs.api.Setting;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import io.tvs.api.internal.CategoryColumns;
import io.tvs.io.matrix.MatrixWriter;
import io.tvs.io.source.Words;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.ColumnSubset;
import io.tvs.numerics.support.rows.Nonzeros;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Applies a {@link Missing} rule to the NaN cells of a data set, and refuses infinite ones. */
public final class MissingValues {
  public static final Message ADVICE =
      Message.of(
          "the value is missing; choose ",
          Setting.MISSING.is("auto"),
          ", or mean, low, zero, drop-features or drop-samples");
  public static final Message INFINITE =
      Message.of(
          "the value is infinite; correct it, or write NA and choose ", Setting.MISSING.is("auto"));

  private final Dataset data;
  private final RowMatrix source;
  private final int[] missing;
  private final double[] sums;
  private final BitSet incomplete = new BitSet();

  private MissingValues(Dataset data) {
    this.data = data;
    source = RowMatrix.of(data.matrix());
    missing = new int[data.features()];
    sums = new double[data.features()];
  }

  public static Dataset resolve(Dataset data, Missing rule, Workers workers) {
    return isFinite(data.matrix(), workers) ? data : new MissingValues(data).apply(rule, workers);
  }

  private static boolean isFinite(DataMatrix matrix, Workers workers) {
    if (matrix instanceof Matrix dense) {
      for (double value : dense.values()) {
        if (!Double.isFinite(value)) {
          return false;
        }
      }
      return true;
    }
    if (matrix instanceof FloatMatrix dense) {
      for (float value : dense.values()) {
        if (!Float.isFinite(value)) {
          return false;
        }
      }
      return true;
    }
    return Arrays.stream(matrix.moments(workers).mean()).allMatch(Double::isFinite);
  }

  private Dataset apply(Missing rule, Workers workers) {
    scan(rule);
    if (rule == Missing.KEEP
        || rule == Missing.AUTO
        || rule == Missing.LOW
        || incomplete.isEmpty()) {
      return data;
    }
    int n = data.samples();
    int[] rows =
        IntStream.range(0, n)
            .filter(i -> rule != Missing.DROP_SAMPLES || !incomplete.get(i))
            .toArray();
    int[] columns =
        IntStream.range(0, missing.length)
            .filter(j -> rule != Missing.DROP_FEATURES || missing[j] == 0)
            .toArray();
    if (rows.length == 0 || columns.length == 0) {
      throw new InputException(
          Message.of(
              "every "
                  + (rows.length == 0 ? "sample" : "feature")
                  + " has a missing value, so nothing is left; try ",
              Setting.MISSING.is("auto")));
    }
    double[] fill = new double[missing.length];
    // A feature with no value at all becomes constant, and so is never selected.
    Arrays.setAll(
        fill, j -> missing[j] == n || rule == Missing.ZERO ? 0 : sums[j] / (n - missing[j]));
    RowMatrix filled = CellView.filled(source, fill);
    RowMatrix view = ColumnSubset.of(RowSubset.of(filled, rows), columns);
    boolean onHeap =
        source instanceof Matrix
            || source instanceof FloatMatrix
            || ((source instanceof SparseRows || source instanceof CellView)
                && (double) Double.BYTES * n * columns.length <= MatrixWriter.heapBytes());
    DataMatrix values =
        onHeap ? view.gatherRows(IntStream.range(0, rows.length).toArray(), workers) : view;
    Dataset result =
        rule == Missing.MEAN
            ? data.withFilled(values)
            : data.withSamples(RowSubset.of(filled, rows), rows)
                .withFeatures(values, pick(data.featureNames(), columns));
    List<String> affected =
        CategoryColumns.names(data, IntStream.range(0, missing.length).filter(j -> missing[j] > 0));
    BitSet further = CategoryColumns.further(data.featureNames(), data.categories());
    return result.withNote(
        switch (rule) {
          case DROP_SAMPLES ->
              "Samples left out for missing values ("
                  + incomplete.cardinality()
                  + "): "
                  + Words.some(pick(data.sampleIds(), incomplete.stream().toArray()))
                  + ".";
          case DROP_FEATURES ->
              "Features left out for missing values ("
                  + affected.size()
                  + "): "
                  + Words.some(affected)
                  + ".";
          default ->
              (rule == Missing.ZERO ? "Missing values taken as 0 (" : "Missing values (")
                  + IntStream.range(0, missing.length)
                      .filter(j -> !further.get(j))
                      .mapToLong(j -> missing[j])
                      .sum()
                  + "), in: "
                  + Words.some(affected)
                  + ".";
        });
  }

  private void scan(Missing rule) {
    Nonzeros row = new Nonzeros(source);
    for (int i = 0; i < data.samples(); i++) {
      for (int e = 0, count = row.read(i); e < count; e++) {
        int j = row.columns()[e];
        double value = row.values()[e];
        if (Double.isFinite(value)) {
          sums[j] += value;
        } else if (Double.isNaN(value) && rule != Missing.ERROR) {
          missing[j]++;
          incomplete.set(i);
        } else {
          throw new InputException(
              Message.of(
                  "sample '"
                      + data.sampleIds().get(i)
                      + "', feature '"
                      + data.featureNames().get(j)
                      + "': ",
                  Double.isNaN(value) ? ADVICE : INFINITE));
        }
      }
    }
  }

  private static List<String> pick(List<String> names, int[] indices) {
    return Arrays.stream(indices).mapToObj(names::get).toList();
  }
}
