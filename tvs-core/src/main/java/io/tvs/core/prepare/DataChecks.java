package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Preprocessing;
import io.tvs.api.RowMatrix;
import io.tvs.api.Seed;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import java.util.HashSet;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Refuses data that no method could cluster, naming the place. */
public final class DataChecks {
  /** Squares of larger values, summed over a large data set, would overflow. */
  private static final double LARGEST = 1e100;

  /** Squares of a smaller range would underflow. */
  private static final double SMALLEST = 1e-100;

  private DataChecks() {}

  static void requireScale(Dataset data, Preprocessing named) {
    if (data.isDocuments() && named != Preprocessing.NONE && named != Preprocessing.TFIDF) {
      throw new InputException(
          Message.of(
              "text is always weighted by TF-IDF, so ",
              Setting.PREPROCESS.is(named.id()),
              " does not apply"));
    }
    // These scales treat the whole table alike, and would count a level as so much of a quantity.
    if (!data.categories().isEmpty() && (named.readsWholeRows() || named == Preprocessing.LOG)) {
      throw new InputException(
          Message.of(
              "columns of categories take ",
              Setting.PREPROCESS,
              " standardize, mixed, asinh, log1p or none, not " + named.id()));
    }
  }

  static void requireShape(Dataset data, int clusters) {
    if (data.samples() == 0 || data.features() == 0) {
      throw new InputException(
          "the data are empty: " + data.samples() + " samples x " + data.features() + " features");
    }
    if (clusters > data.samples()) {
      throw new InputException(
          "k is " + clusters + ", but there are only " + data.samples() + " samples");
    }
  }

  static void requireValues(Dataset data, ColumnMoments moments, Preprocessing kind) {
    double widest = 0;
    for (int j = 0; j < data.features(); j++) {
      double low = moments.minimum()[j];
      double high = moments.maximum()[j];
      if (Double.isNaN(low)) {
        throw refusal(
            data,
            j,
            Double::isNaN,
            Message.of(
                "is missing (NaN); say what that means, as with ", Setting.MISSING.is("auto")));
      }
      if (low < -LARGEST || high > LARGEST) {
        throw refusal(
            data, j, x -> Math.abs(x) > LARGEST, Message.of("is infinite or beyond 1e100"));
      }
      if (low < 0 && kind.takesCounts()) {
        throw refusal(
            data,
            j,
            x -> x < 0,
            Message.of("is negative, which ", Setting.PREPROCESS.is(kind.id()), " cannot take"));
      }
      widest = Math.max(widest, high - low);
    }
    if (widest > 0 && widest < SMALLEST) {
      throw new InputException("no feature varies by more than 1e-100; rescale the data");
    }
  }

  /** {@code when} ends the message, if the data are not all that the user gave. */
  static void requireDistinct(DataMatrix data, ColumnMoments moments, int clusters, String when) {
    int distinct = distinctRows(data, moments, clusters);
    if (distinct < clusters) {
      throw new InputException(
          "k is "
              + clusters
              + ", but the data have only "
              + distinct
              + (distinct == 1 ? " distinct row" : " distinct rows")
              + when
              + (distinct == 1 ? ": no feature varies" : ""));
    }
  }

  /** Returns the number of distinct rows, counting no further than {@code enough}. */
  public static int distinctRows(DataMatrix data, ColumnMoments moments, int enough) {
    int[] varying = moments.varying();
    RowMatrix rows = RowMatrix.of(data);
    double[] cells = new double[varying.length];
    double[] scratch = new double[data.columns()];
    Set<Long> seen = new HashSet<>();
    for (int i = 0; i < data.rows() && seen.size() < enough; i++) {
      rows.readCells(i, varying, cells, 0, scratch);
      Seed hash = new Seed(0);
      // Adding 0.0 turns -0.0 into 0.0.
      for (double cell : cells) {
        hash = hash.split(Double.doubleToLongBits(cell + 0.0));
      }
      seen.add(hash.value());
    }
    return seen.size();
  }

  private static InputException refusal(
      Dataset data, int column, DoublePredicate bad, Message problem) {
    double[] values = data.matrix().gatherColumns(new int[] {column}, Workers.serial()).values();
    int row =
        IntStream.range(0, values.length)
            .filter(i -> bad.test(values[i]))
            .findFirst()
            .orElseThrow();
    return new InputException(
        Message.of(
            "sample '"
                + data.sampleIds().get(row)
                + "', feature '"
                + data.featureNames().get(column)
                + "': the value ",
            problem));
  }
}
