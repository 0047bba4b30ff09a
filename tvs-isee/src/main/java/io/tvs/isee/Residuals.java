package io.tvs.isee;

import io.tvs.api.Matrix;
import io.tvs.api.Memory;
import io.tvs.api.Partition;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.covariance.Innovated;
import io.tvs.numerics.support.linear.Vectors;
import java.util.stream.IntStream;

/**
 * The samples less their cluster's mean, with each feature divided by its pooled standard
 * deviation.
 *
 * @param values a row for each feature
 * @param labels the cluster of each column of {@code values}
 * @param deviation the divisors; a feature with no spread has its own total one, or 1, and a row of
 *     zeros
 */
record Residuals(Matrix values, int[] labels, double[] deviation, Context context) {
  /**
   * Covariances come from at most this many cells, or from {@link #LEAST_SAMPLES} if that is more.
   */
  private static final int MAX_CELLS = 1 << 24;

  private static final int LEAST_SAMPLES = 2000;
  private static final int BLOCK = 240;

  static Residuals of(TransformRequest request, Partition partition) {
    int p = request.data().columns();
    int[] rows =
        Vectors.sample(
            request.data().rows(), Math.max(LEAST_SAMPLES, MAX_CELLS / p), request.seed());
    int[] labels = Vectors.pick(partition.labels(), rows);
    Partition sampled = Partition.of(labels);
    Matrix data = Points.centred(request.data().gatherRows(rows, request.context().workers()));
    double[][] centres = Points.centres(data, sampled);
    Matrix values = Matrix.zeros(p, rows.length);
    double[] deviation = new double[p];
    double[] column = new double[rows.length];
    for (int j = 0; j < p; j++) {
      for (int i = 0; i < rows.length; i++) {
        column[i] = data.get(i, j) - centres[sampled.label(i)][j];
      }
      double within = Math.sqrt(Vectors.dot(column, column) / rows.length);
      double total = request.moments().varies(j) ? request.moments().standardDeviation(j) : 0;
      boolean spread = total > 0 && within > 1e-6 * total;
      deviation[j] = spread ? within : total > 0 ? total : 1;
      Vectors.scale(column, spread ? 1 / within : 0);
      System.arraycopy(column, 0, values.values(), j * rows.length, rows.length);
    }
    return new Residuals(values, labels, deviation, request.context());
  }

  int samples() {
    return labels.length;
  }

  int features() {
    return deviation.length;
  }

  /** Returns the samples of one cluster, on the pooled scale. */
  Residuals ofCluster(int cluster) {
    int[] members = IntStream.range(0, labels.length).filter(i -> labels[i] == cluster).toArray();
    return new Residuals(
        values.gatherColumns(members, context.workers()),
        Vectors.pick(labels, members),
        deviation,
        context);
  }

  /**
   * Returns the p × p covariance of the scaled values, given room for {@code copies} such matrices.
   */
  double[][] gram(int copies) {
    int p = features();
    Memory.require((double) copies * Double.BYTES * p * p, "the covariance of " + p + " features");
    double[][] gram = new double[p][];
    context
        .workers()
        .forRanges(
            p,
            BLOCK,
            (from, to) -> {
              Matrix part =
                  context
                      .kernels()
                      .innerProducts(
                          values.gatherRows(IntStream.range(from, to).toArray(), Workers.serial()),
                          values);
              Vectors.scale(part.values(), 1.0 / Math.max(1, samples()));
              for (int j = from; j < to; j++) {
                gram[j] = part.row(j - from);
              }
            });
    return gram;
  }

  /**
   * Returns an L with LLᵀ the pooled within-cluster covariance of some features, in the data's
   * units.
   */
  Matrix root(int[] selected) {
    Matrix rows = values.gatherRows(selected, context.workers());
    Vectors.scale(rows.values(), 1 / Math.sqrt(samples()));
    Matrix root = rows;
    if (selected.length < samples()) {
      Matrix correlation = context.kernels().innerProducts(rows, rows);
      // A feature that the clusters explain in full must keep its weight.
      for (int s = 0; s < selected.length; s++) {
        correlation.set(s, s, 1);
      }
      root = Innovated.cholesky(correlation);
    }
    for (int s = 0; s < selected.length; s++) {
      for (int c = 0; c < root.columns(); c++) {
        root.set(s, c, root.get(s, c) * deviation[selected[s]]);
      }
    }
    return root;
  }

  /**
   * Adds {@code weight} times eⱼ − slopes to a row of Ω, going from the scaled features back to the
   * data's units.
   */
  void addRow(SparseMatrix.Builder precision, int row, double weight, int feature, Slopes slopes) {
    precision.add(row, feature, weight / deviation[row] / deviation[feature]);
    for (int a = 0; a < slopes.features().length; a++) {
      precision.add(
          row,
          slopes.features()[a],
          -weight * slopes.values()[a] / deviation[row] / deviation[slopes.features()[a]]);
    }
  }
}
