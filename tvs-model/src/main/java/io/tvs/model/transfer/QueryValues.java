package io.tvs.model.transfer;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.api.internal.NameMatch;
import io.tvs.model.parts.TrainingSummary;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.ColumnSubset;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The preprocessed values of new data, in those features of a {@link TrainingSummary} that they
 * have.
 */
final class QueryValues {
  private final DataMatrix raw;
  private final int[] sources;
  private final List<String> names;
  private final Preprocessor preprocessor;
  private final TrainingSummary summary;

  /** The summary's columns that are present, and where each is among the values. */
  private final int[] present;

  private final int[] columns;

  private final Matrix means;

  QueryValues(Dataset data, TrainingSummary summary) {
    this.summary = summary;
    raw = data.matrix();
    NameMatch match = new NameMatch(summary.features(), data.featureNames());
    int[] found = match.found();
    sources = Arrays.stream(found).map(match::column).toArray();
    names = Arrays.stream(found).mapToObj(summary.features()::get).toList();
    preprocessor = summary.preprocessor().restrictedTo(found);
    int[] described = summary.columns();
    present =
        IntStream.range(0, described.length).filter(c -> match.column(described[c]) >= 0).toArray();
    columns =
        Arrays.stream(present)
            .map(c -> Arrays.binarySearch(sources, match.column(described[c])))
            .toArray();
    means = summary.means().gatherColumns(present, Workers.serial());
  }

  /** Returns the names of all the features that are read. */
  List<String> names() {
    return names;
  }

  Preprocessor preprocessor() {
    return preprocessor;
  }

  /** Returns the places, among those names, of the features that the summary describes. */
  int[] columns() {
    return columns;
  }

  /** Returns the share of the described features that are present. */
  double coverage() {
    return (double) present.length / summary.columns().length;
  }

  Matrix means() {
    return means.copy();
  }

  double[] spreads() {
    return Vectors.pick(summary.spreads(), present);
  }

  Matrix axes() {
    Matrix axes = summary.axes();
    return axes.rows() == 0 ? axes : axes.gatherColumns(present, Workers.serial());
  }

  /** Returns some rows before preprocessing. A missing value has the training mean. */
  DataMatrix raw(int[] rows) {
    return CellView.filled(ColumnSubset.of(RowSubset.of(raw, rows), sources), preprocessor.mean());
  }

  /** Returns some rows, in all the features that are read. */
  DataMatrix scaled(int[] rows) {
    return preprocessor.apply(raw(rows), Workers.serial());
  }

  /**
   * Returns the described features of some rows as they are compared: as profiles if they are many,
   * and else in their spreads.
   */
  Matrix table(int[] rows, Workers workers) {
    Matrix values = scaled(rows).gatherColumns(columns, workers);
    if (columns.length >= Residuals.LEAST_FEATURES) {
      return Residuals.profiles(values);
    }
    double[] spreads = spreads();
    double[] origin = means.row(0);
    Arrays.setAll(
        values.values(),
        e -> (values.values()[e] - origin[e % spreads.length]) / spreads[e % spreads.length]);
    return values;
  }
}
