package io.tvs.numerics.support.components;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.LeadingEigenpairs;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Principal component scores: the samples' coordinates along the directions of most variance. */
public final class PrincipalComponents {
  /**
   * Up to this many samples, forming the Gram matrix once is cheaper than passing over the data.
   */
  private static final int GRAM_SAMPLES = 2000;

  private static final int COLUMN_BLOCK = 1024;

  /** Extra vectors speed up the last wanted one, whose gap to the next may be small. */
  private static final int GUARD_VECTORS = 3;

  /** A component still moving after this many steps is tied with its neighbours, so noise. */
  private static final int MAX_STEPS = 30;

  private static final double TOLERANCE = 1e-3;

  private PrincipalComponents() {}

  /** Returns the n × {@code count} scores of the columns that vary; fewer if n is too small. */
  public static Matrix scores(
      DataMatrix data, ColumnMoments moments, int count, Context context, Seed seed) {
    if (data.rows() <= GRAM_SAMPLES) {
      return ofGram(
          gram(data, Projection.onto(moments.varying(), moments), context),
          count,
          context.kernels(),
          seed);
    }
    Workers workers = context.workers();
    // The vectors sum to zero, so the column means drop out of Xᵀv, and out of
    // the next step's basis.
    UnaryOperator<Matrix> operator =
        rows -> {
          Matrix loadings = data.weightedSums(rows.transposed(), workers);
          for (int j = 0; j < data.columns(); j++) {
            for (int r = 0; !moments.varies(j) && r < loadings.rows(); r++) {
              loadings.set(r, j, 0);
            }
          }
          return Points.centred(data.multiply(loadings, workers)).transposed();
        };
    return ofOperator(operator, data.rows(), count, context.kernels(), seed);
  }

  /** Returns the scores of centred points, given their Gram matrix. */
  public static Matrix ofGram(Matrix gram, int count, LinearAlgebra.Kernels kernels, Seed seed) {
    int n = gram.rows();
    if (8 * (count + GUARD_VECTORS) > n) {
      return scaled(kernels.eigenpairs(gram), Math.min(count, n - 1));
    }
    return ofOperator(rows -> kernels.product(rows, gram), n, count, kernels, seed);
  }

  /** Returns the n × n Gram matrix of the picked, centred and scaled columns of {@code columns}. */
  public static Matrix gram(DataMatrix data, Projection columns, Context context) {
    int n = data.rows();
    int d = columns.inputs().length;
    int blocks = (d + COLUMN_BLOCK - 1) / COLUMN_BLOCK;
    Matrix gram = Matrix.zeros(n, n);
    int atOnce = context.workers().threads();
    for (int first = 0; first < blocks; first += atOnce) {
      int offset = first;
      List<Matrix> parts =
          context
              .workers()
              .map(
                  Math.min(atOnce, blocks - first),
                  b -> {
                    int from = (offset + b) * COLUMN_BLOCK;
                    int to = Math.min(d, from + COLUMN_BLOCK);
                    Matrix block =
                        new Projection(
                                Arrays.copyOfRange(columns.inputs(), from, to),
                                Arrays.copyOfRange(columns.origin(), from, to),
                                Arrays.copyOfRange(columns.scale(), from, to),
                                Arrays.copyOfRange(columns.limit(), from, to),
                                Optional.empty())
                            .apply(data, context.workers());
                    return context.kernels().innerProducts(block, block);
                  });
      parts.forEach(part -> Vectors.addScaled(part.values(), 1, gram.values()));
    }
    return gram;
  }

  /**
   * Returns points with the same distances as the image of {@code data}, in at most n dimensions.
   */
  public static Matrix compact(DataMatrix data, Projection columns, Context context) {
    if (columns.dimensions() <= data.rows()
        || data.rows() > GRAM_SAMPLES
        || columns.weights().isPresent()) {
      return columns.apply(data, context.workers());
    }
    return scaled(context.kernels().eigenpairs(gram(data, columns, context)), data.rows() - 1);
  }

  /**
   * Returns the scores of n centred points, given the map from rows v to v times their Gram matrix.
   */
  public static Matrix ofOperator(
      UnaryOperator<Matrix> operator, int n, int count, LinearAlgebra.Kernels kernels, Seed seed) {
    LeadingEigenpairs tracker = new LeadingEigenpairs(n, kernels, seed);
    tracker.resize(count + GUARD_VECTORS, Matrix.zeros(0, n));
    tracker.restart(operator);
    int steps = 0;
    do {
      tracker.step(operator);
    } while (++steps < MAX_STEPS
        && tracker.residual(count) > TOLERANCE * tracker.pairs().values()[0]);
    return scaled(tracker.pairs(), Math.min(count, tracker.size()));
  }

  private static Matrix scaled(Eigenpairs pairs, int count) {
    Matrix scores = Matrix.zeros(pairs.vectors().columns(), count);
    for (int c = 0; c < count; c++) {
      double length = Math.sqrt(Math.max(0, pairs.values()[c]));
      for (int i = 0; i < scores.rows(); i++) {
        scores.set(i, c, length * pairs.vectors().get(c, i));
      }
    }
    return scores;
  }
}
