package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.core.embedding.Embedding;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Which columns take only a few values, and whether they make the data an ordinary table. */
final class ColumnKinds {
  /** The longest scale of ratings in common use runs from 0 to 10. */
  private static final int MOST_STEPS = 11;

  /** Among more columns, such as genotypes, no one discrete column can turn the components. */
  private static final int MOST_COLUMNS = 1000;

  /** A column in which a smaller share of the samples differ from the rest makes no cluster. */
  private static final double COMMON = 0.05;

  private ColumnKinds() {}

  /**
   * Returns the columns that take just two values. Only those reach the largest variance that their
   * range and mean allow.
   */
  static int[] twoValued(ColumnMoments moments) {
    return Arrays.stream(moments.varying())
        .filter(
            j ->
                moments.variance()[j]
                    >= (1 - 1e-9)
                        * (moments.mean()[j] - moments.minimum()[j])
                        * (moments.maximum()[j] - moments.mean()[j]))
        .toArray();
  }

  /**
   * Returns whether the values of a column are a few steps, each of which is taken again and again.
   */
  static boolean hasSteps(double[] values) {
    return commonestStep(values) > 0;
  }

  /**
   * Returns how often the commonest step occurs, or 0 if the values are no steps. A measurement is
   * told by its first dozen.
   */
  private static int commonestStep(double[] values) {
    double[] steps = new double[MOST_STEPS];
    int[] counts = new int[MOST_STEPS];
    int distinct = 0;
    for (double value : values) {
      int step = 0;
      while (step < distinct && steps[step] != value) {
        step++;
      }
      if (!Double.isNaN(value)) {
        if (step == MOST_STEPS) {
          return 0;
        }
        steps[step] = value;
        counts[step]++;
        distinct = Math.max(distinct, step + 1);
      }
    }
    int most = Arrays.stream(counts).max().orElseThrow();
    // A measurement that is nearly always zero has few values too, but they do not repeat.
    return distinct <= 2 + (values.length - most) / 3 ? most : 0;
  }

  /** Returns whether discrete columns could decide the clusters of some rows of numbers. */
  static boolean haveSay(Supplier<DataMatrix> rows, int[] varying) {
    if (varying.length >= 2 * Embedding.WIDE) {
      return areRatings(rows, varying);
    }
    int stepped = stepped(rows.get(), varying).size();
    return (stepped > 0 && Math.max(stepped, varying.length - stepped) < Embedding.WIDE)
        || areRatings(rows, varying);
  }

  /**
   * Returns whether most columns are ratings, whose scale has a top, or answers of yes and no.
   * Counts have no top.
   */
  static boolean areRatings(Supplier<DataMatrix> rows, int[] varying) {
    if (varying.length > MOST_COLUMNS) {
      return false;
    }
    double[] tops =
        stepped(rows.get(), varying).stream()
            .mapToDouble(values -> values[Vectors.argmax(values)])
            .toArray();
    double[] longer = Arrays.stream(tops).filter(top -> top != 1).toArray();
    return 2 * (tops.length - longer.length + commonest(longer)) > varying.length;
  }

  /** Returns the values of the columns that have steps, but for those that are nearly constant. */
  private static List<double[]> stepped(DataMatrix rows, int[] columns) {
    Matrix byColumn = rows.gatherColumns(columns, Workers.serial()).transposed();
    return IntStream.range(0, columns.length)
        .mapToObj(byColumn::row)
        .filter(
            values -> {
              int most = commonestStep(values);
              return most > 0 && most <= (1 - COMMON) * values.length;
            })
        .toList();
  }

  /** Returns how often the commonest value occurs. */
  private static int commonest(double[] values) {
    double[] sorted = Vectors.sorted(values);
    int most = 0;
    for (int i = 0, run = 0; i < sorted.length; i++) {
      run = i > 0 && sorted[i] == sorted[i - 1] ? run + 1 : 1;
      most = Math.max(most, run);
    }
    return most;
  }
}
