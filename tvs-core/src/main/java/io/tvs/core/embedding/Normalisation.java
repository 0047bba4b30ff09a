package io.tvs.core.embedding;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.FloatMatrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.ColumnReader;
import java.util.Arrays;

/** A way to weigh the features and samples before their principal components are taken. */
public enum Normalisation {
  /** The values themselves, so that features weigh by their variance. */
  PLAIN("the values") {
    @Override
    void convert(double[] row, Columns columns) {
      for (int j = 0; j < row.length; j++) {
        row[j] = (row[j] - columns.mean()[j]) * columns.unit();
      }
    }
  },

  /** Every feature weighs the same. */
  STANDARD("the standardised values") {
    @Override
    void convert(double[] row, Columns columns) {
      for (int j = 0; j < row.length; j++) {
        double score = (row[j] - columns.mean()[j]) * columns.inverseSpread()[j];
        row[j] = score > CLIP ? CLIP : score < -CLIP ? -CLIP : score;
      }
    }
  },

  /** Each sample is centred and of unit length, which removes its brightness or depth. */
  PROFILE("the samples' profiles"),

  /** Profiles over the tenth of the features that vary most. */
  TOP_PROFILE("the profiles of the most variable features"),

  /** Profiles of square roots, in which a word's repeats count for less than its first use. */
  ROOT_PROFILE("the profiles of square roots") {
    @Override
    void convert(double[] row, Columns columns) {
      for (int j = 0; j < row.length; j++) {
        row[j] = row[j] > 0 ? Math.sqrt(row[j]) : 0;
      }
      super.convert(row, columns);
    }
  };

  /** In standard deviations. A rare feature's few values would otherwise each be a component. */
  private static final double CLIP = 4;

  /** The unit of work for a thread, which reuses one row's buffers throughout. */
  private static final int BLOCK_ROWS = 256;

  private final String description;

  Normalisation(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  /** Changes one row's values in place. */
  void convert(double[] row, Columns columns) {
    Vectors.profile(row);
  }

  /** Returns the table of some columns. */
  public FloatMatrix of(DataMatrix data, ColumnMoments moments, int[] features, Workers workers) {
    Columns columns = Columns.of(moments, features);

    FloatMatrix table = FloatMatrix.zeros(data.rows(), features.length);

    // Single precision would lose small differences on a large offset, so the
    // mean row is taken off.
    double[] origin = columns.mean().clone();
    convert(origin, columns);
    workers.forRanges(
        data.rows(),
        BLOCK_ROWS,
        (from, to) -> {
          ColumnReader reader = new ColumnReader(data, features);
          double[] row = new double[features.length];
          for (int i = from; i < to; i++) {
            reader.read(i, row);
            convert(row, columns);
            Vectors.addScaled(origin, -1, row);
            Vectors.narrow(row, table.values(), i * row.length);
          }
        });
    return table;
  }

  /** The moments of a table's columns; {@code unit} is one over the largest spread. */
  record Columns(double[] mean, double[] inverseSpread, double unit) {
    static Columns of(ColumnMoments moments, int[] features) {
      double[] inverse = Vectors.pick(moments.variance(), features);
      double unit = 1 / Math.sqrt(Vectors.largestMagnitude(inverse));
      Arrays.setAll(inverse, j -> 1 / Math.sqrt(inverse[j]));
      return new Columns(Vectors.pick(moments.mean(), features), inverse, unit);
    }
  }
}
