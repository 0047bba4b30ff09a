package io.tvs.numerics.support.covariance;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The innovated data X̃ = (X − mean)·Ωᵀ for a known or estimated precision matrix Ω. The affinity
 * on features S is X̃_S Σ_SS X̃_Sᵀ, so the factor is X̃_S·L with LLᵀ = Σ_SS.
 */
public final class Innovated implements Representation {
  /** Up to this many cells, 256 MB, the values are stored rather than computed as they are read. */
  private static final long STORED_CELLS = 1 << 25;

  /** Added to each variance, as a share of it, so that repeated features leave a root. */
  private static final double RIDGE = 1e-9;

  private final TransformRequest request;
  private final SparseMatrix precision;
  private final Root root;
  private final DataMatrix values;
  private final ColumnMoments moments;

  /**
   * Transforms the data.
   *
   * @param precision Ω, which gives the scales and maps new samples
   * @param ofSample the Ω of each training sample, which an estimate may let vary by cluster
   */
  public Innovated(
      TransformRequest request,
      SparseMatrix precision,
      IntFunction<SparseMatrix> ofSample,
      Root root) {
    this.request = request;
    this.precision = precision;
    this.root = root;
    Workers workers = request.context().workers();
    values =
        stored(new Rows(RowMatrix.of(request.data()), request.moments().mean(), ofSample), workers);
    moments = values.moments(workers);
  }

  /** Returns the lower Cholesky factor of a covariance matrix. */
  public static Matrix cholesky(Matrix covariance) {
    int d = covariance.rows();
    DMatrixRMaj copy = DMatrixRMaj.wrap(d, d, covariance.values().clone());
    for (int j = 0; j < d; j++) {
      copy.add(j, j, RIDGE * copy.get(j, j) + Double.MIN_NORMAL);
    }
    CholeskyDecompositionInner_DDRM decomposition = new CholeskyDecompositionInner_DDRM(true);
    if (!decomposition.decompose(copy)) {
      throw new ArithmeticException(
          "the covariance of the selected features is not positive definite");
    }
    return Matrix.wrap(d, d, decomposition.getT(null).data);
  }

  @Override
  public DataMatrix values() {
    return values;
  }

  @Override
  public ColumnMoments moments() {
    return moments;
  }

  @Override
  public DataMatrix whitened() {
    Workers workers = request.context().workers();
    DataMatrix white =
        stored(
            new Whitened(
                RowMatrix.of(request.data()),
                request.moments().mean(),
                precision,
                IntStream.range(0, values.columns()).mapToDouble(this::scale).toArray()),
            workers);
    // An estimate takes the signal's variance for noise, so the variances that are left would
    // mislead a search.
    return request.precision().isPresent()
        ? white
        : stored(standardised(white, white.moments(workers)), workers);
  }

  private static RowMatrix standardised(DataMatrix data, ColumnMoments moments) {
    double[] spreads = new double[data.columns()];
    Arrays.setAll(spreads, j -> moments.varies(j) ? moments.standardDeviation(j) : 0);
    double[] mean = moments.mean();
    return new CellView(data, (i, j, x) -> spreads[j] == 0 ? 0 : (x - mean[j]) / spreads[j]);
  }

  /** The plug-in scale √Ω_jj, since X̃ has the covariance Ω. */
  @Override
  public double scale(int column) {
    return Math.sqrt(
        precision
            .values()[
            Arrays.binarySearch(
                precision.indices(),
                precision.starts()[column],
                precision.starts()[column + 1],
                column)]);
  }

  @Override
  public Matrix factor(int[] selected) {
    Matrix columns = values.gatherColumns(selected, request.context().workers());
    return request.context().kernels().product(columns, root.of(selected, values));
  }

  @Override
  public Projection projection(int[] selected) {
    int[] starts = precision.starts();
    int[] inputs =
        Arrays.stream(selected)
            .flatMap(j -> Arrays.stream(precision.indices(), starts[j], starts[j + 1]))
            .distinct()
            .sorted()
            .toArray();
    Matrix lower = root.of(selected, values);
    Matrix weights = Matrix.zeros(inputs.length, lower.columns());
    for (int s = 0; s < selected.length; s++) {
      for (int e = starts[selected[s]]; e < starts[selected[s] + 1]; e++) {
        int input = Arrays.binarySearch(inputs, precision.indices()[e]);
        for (int c = 0; c < lower.columns(); c++) {
          weights.add(input, c, precision.values()[e] * lower.get(s, c));
        }
      }
    }
    return Projection.onto(inputs, request.moments()).withWeights(weights);
  }

  private static DataMatrix stored(DataMatrix view, Workers workers) {
    return (long) view.rows() * view.columns() <= STORED_CELLS
        ? view.gatherRows(Vectors.range(view.rows()), workers)
        : view;
  }

  /** The source of the covariance block. */
  @FunctionalInterface
  public interface Root {
    /**
     * Returns an L with a row for each selected feature, such that LLᵀ acts as Σ_SS on the
     * innovated samples.
     */
    Matrix of(int[] selected, DataMatrix innovated);
  }

  private record Rows(RowMatrix source, double[] mean, IntFunction<SparseMatrix> precision)
      implements RowMatrix {
    @Override
    public int rows() {
      return source.rows();
    }

    @Override
    public int columns() {
      return source.columns();
    }

    @Override
    public void readRow(int row, double[] into) {
      double[] cells = new double[mean.length];
      source.readRow(row, cells);
      SparseMatrix omega = precision.apply(row);
      for (int j = 0; j < cells.length; j++) {
        into[j] = cell(omega, j, cells);
      }
    }

    @Override
    public void readCells(int row, int[] wanted, double[] into, int offset, double[] scratch) {
      source.readRow(row, scratch);
      SparseMatrix omega = precision.apply(row);
      for (int w = 0; w < wanted.length; w++) {
        into[offset + w] = cell(omega, wanted[w], scratch);
      }
    }

    private double cell(SparseMatrix omega, int column, double[] cells) {
      double sum = 0;
      for (int e = omega.starts()[column]; e < omega.starts()[column + 1]; e++) {
        int j = omega.indices()[e];
        sum += omega.values()[e] * (cells[j] - mean[j]);
      }
      return sum;
    }
  }
}
