package io.tvs.core.shape;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.api.internal.Doubt;
import io.tvs.api.internal.NameMatch;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Refuses data whose rows are not samples, or whose columns are not all measurements. */
public final class TableShape {
  private static final Pattern CLASS =
      Pattern.compile(
          "(?i)(class|label|target|group|cluster|outcome|diagnosis|phenotype|batch|condition)(e?s)?|y");

  /** The last three are what R, readr and pandas call a column of row numbers. */
  private static final Pattern ID = Pattern.compile("(?i)(.*[ _.-])?id|x|\\.\\.\\.1|unnamed: 0");

  /** Fewer whole numbers may all differ by chance. */
  private static final int LEAST_IDS = 20;

  /**
   * A class or an id stands within this many columns of either end. Deep in a wide table, such a
   * name is a word's or a gene's.
   */
  private static final int MARGIN = 25;

  /** A column with more values is a measurement, whatever its name. */
  private static final int MOST_CLASSES = 30;

  /** A smaller square table may be symmetric by chance. */
  private static final int LEAST_SQUARE = 4;

  /** The rows in which a table is compared with its mirror image, and a class is looked for. */
  private static final int ROWS = 100;

  private static final double ROUNDING = 1e-6;

  private TableShape() {}

  public static void require(Dataset data) {
    if (data.isDocuments()) {
      return;
    }
    if (holdsPairs(data)) {
      throw Doubt.of(
          "the table is square, and symmetric or triangular, so it seems to hold distances or"
              + " similarities between samples. Cluster the table of features that they came from");
    }
    if (Orientation.isTurned(data.sampleIds(), data.featureNames())) {
      throw Doubt.of(
          "the table looks transposed, with '"
              + data.sampleIds().get(0)
              + "' as a sample and '"
              + data.featureNames().get(0)
              + "' as a feature. Add or remove ",
          Setting.TRANSPOSE);
    }
    Optional<List<String>> measures =
        Measures.of(
            data.sampleIds(),
            i -> Arrays.stream(row(data, i)).filter(Double::isFinite).map(Math::abs).sum());
    if (measures.isPresent()) {
      throw Doubt.of(
          "each sample seems to have several measures ("
              + NameMatch.some(measures.get())
              + "), each of which would be a sample. Keep one, as with patterns in ",
          Setting.DROP_COLUMNS);
    }
    List<String> sums = Subtotals.of(data);
    if (!sums.isEmpty()) {
      throw Doubt.of("some samples are sums of others: " + NameMatch.some(sums) + ". Remove them");
    }
    IntStream.range(0, data.features())
        .filter(j -> Math.min(j, data.features() - 1 - j) < MARGIN)
        .forEach(j -> requireMeasurement(data, j));
  }

  private static void requireMeasurement(Dataset data, int column) {
    String name = data.featureNames().get(column);
    if (isClass(data, column)) {
      throw Doubt.of(
          "the column '" + name + "' seems to hold a class, which would decide the clusters. Give ",
          Setting.LABEL_COLUMN.is(name),
          " or ",
          Setting.DROP_COLUMNS.is(name));
    }
    if (isId(data, column)) {
      throw Doubt.of(
          "the column '" + name + "' seems to hold ids, which are no measurements. Give ",
          Setting.DROP_COLUMNS.is(name));
    }
  }

  private static double[] row(Dataset data, int i) {
    return data.observed().gatherRows(new int[] {i}, Workers.serial()).values();
  }

  private static boolean holdsPairs(Dataset data) {
    if (data.samples() != data.features() || data.samples() < LEAST_SQUARE) {
      return false;
    }
    Matrix first =
        data.observed().gatherRows(Vectors.range(Math.min(ROWS, data.samples())), Workers.serial());
    int pairs = 0;
    int mirrored = 0;
    int[] filled = new int[2];
    for (int i = 0; i < first.rows(); i++) {
      for (int j = 0; j < i; j++) {
        double below = Math.abs(first.get(i, j));
        double above = Math.abs(first.get(j, i));
        pairs++;
        filled[0] += below > 0 ? 1 : 0;
        filled[1] += above > 0 ? 1 : 0;
        mirrored +=
            below > 0 && Math.abs(first.get(i, j) - first.get(j, i)) <= ROUNDING * below ? 1 : 0;
      }
    }
    int fuller = Math.max(filled[0], filled[1]);
    return 2 * fuller > pairs
        && (mirrored == fuller || Math.min(filled[0], filled[1]) == 0)
        && Arrays.stream(first.values()).distinct().count() > 2;
  }

  private static boolean isClass(Dataset data, int column) {
    double[] values = wholeNumbers(data, column, CLASS);
    long distinct = Arrays.stream(values).distinct().count();
    return distinct > 1 && distinct <= Math.min(MOST_CLASSES, values.length / 2);
  }

  private static boolean isId(Dataset data, int column) {
    double[] values = wholeNumbers(data, column, ID);
    return values.length >= LEAST_IDS && Arrays.stream(values).distinct().count() == values.length;
  }

  /**
   * Returns a sample of a column's values if they are whole and it has such a name, and otherwise
   * none. Together, x and y are coordinates.
   */
  private static double[] wholeNumbers(Dataset data, int column, Pattern names) {
    String name = data.featureNames().get(column);
    if (!names.matcher(name).matches()
        || (name.length() == 1
            && Stream.of("x", "y")
                .allMatch(axis -> data.featureNames().stream().anyMatch(axis::equalsIgnoreCase)))) {
      return new double[0];
    }
    double[] values =
        Arrays.stream(
                RowSubset.of(data.observed(), Vectors.sample(data.samples(), ROWS, new Seed(1)))
                    .gatherColumns(new int[] {column}, Workers.serial())
                    .values())
            .filter(Double::isFinite)
            .toArray();
    return Arrays.stream(values).allMatch(x -> x == Math.rint(x)) ? values : new double[0];
  }
}
