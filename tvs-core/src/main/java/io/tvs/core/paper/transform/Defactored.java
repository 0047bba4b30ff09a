package io.tvs.core.paper.transform;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.linear.Triangles;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The innovated data under a {@link FactorModel}: D⁻¹ times what the factors leave. Their
 * covariance is close to D⁻¹, so the solver's factor is those residuals in units of their noise.
 * Weighing them by Σ_SS instead would put the factors back.
 */
final class Defactored implements Representation {
  /** A longer selection is reduced to this many components, so that the map stays O(p) in size. */
  private static final int MAX_DIMENSIONS = 48;

  private final TransformRequest request;
  private final FactorModel model;

  /** Each sample's factors, without the part that the mean would have. */
  private final Matrix factors;

  /** The loadings on each factor, so that a row loses it in one loop. */
  private final double[][] loadings;

  private final RowMatrix values;
  private @Nullable ColumnMoments moments;

  Defactored(TransformRequest request, FactorModel model) {
    this.request = request;
    this.model = model;
    int[] varying = request.moments().varying();
    factors =
        Projection.onto(varying, request.moments())
            .withWeights(model.scoring().gatherColumns(varying, Workers.serial()).transposed())
            .apply(request.data(), request.context().workers());
    Matrix byFactor = model.loadings().transposed();
    loadings = IntStream.range(0, byFactor.rows()).mapToObj(byFactor::row).toArray(double[][]::new);
    values = new Residuals(-1);
  }

  @Override
  public DataMatrix values() {
    return values;
  }

  @Override
  public synchronized ColumnMoments moments() {
    if (moments == null) {
      moments = values.moments(request.context().workers());
    }
    return moments;
  }

  /** The residuals keep their units, so that a large variance still points to signal. */
  @Override
  public DataMatrix whitened() {
    return new Residuals(0);
  }

  @Override
  public double scale(int column) {
    return 1 / Math.sqrt(model.uniqueness()[column]);
  }

  @Override
  public Matrix factor(int[] selected) {
    Matrix standard = standardised(selected);
    return selected.length <= MAX_DIMENSIONS
        ? standard
        : request.context().kernels().product(standard, axes(selected));
  }

  @Override
  public Projection projection(int[] selected) {
    LinearAlgebra.Kernels kernels = request.context().kernels();
    int[] varying = request.moments().varying();
    Matrix own = axes(selected);
    Arrays.setAll(own.values(), e -> own.values()[e] * scale(selected[e / own.columns()]));
    Matrix shared =
        kernels.product(model.loadings().gatherRows(selected, Workers.serial()).transposed(), own);
    Matrix weights =
        kernels.product(
            model.scoring().gatherColumns(varying, Workers.serial()).transposed(), shared);
    Vectors.scale(weights.values(), -1);
    for (int s = 0; s < selected.length; s++) {
      int input = Arrays.binarySearch(varying, selected[s]);
      for (int c = 0; input >= 0 && c < own.columns(); c++) {
        weights.add(input, c, own.get(s, c));
      }
    }
    return Projection.onto(varying, request.moments()).withWeights(weights);
  }

  private Matrix standardised(int[] selected) {
    return new Residuals(-0.5).gatherColumns(selected, request.context().workers());
  }

  private Matrix axes(int[] selected) {
    return selected.length <= MAX_DIMENSIONS
        ? Triangles.identity(selected.length)
        : Components.axes(
            standardised(selected), MAX_DIMENSIONS, request.context().kernels(), request.seed());
  }

  /** What the factors leave of each feature, times a power of its uniqueness. */
  private final class Residuals implements RowMatrix {
    private final RowMatrix source = RowMatrix.of(request.data());
    private final double[] weights;

    Residuals(double power) {
      weights = new double[source.columns()];
      Arrays.setAll(
          weights, j -> request.moments().varies(j) ? Math.pow(model.uniqueness()[j], power) : 0);
    }

    @Override
    public int rows() {
      return source.rows();
    }

    @Override
    public int columns() {
      return weights.length;
    }

    @Override
    public void readRow(int row, double[] into) {
      source.readRow(row, into);
      Vectors.addScaled(request.moments().mean(), -1, into);
      for (int f = 0; f < loadings.length; f++) {
        Vectors.addScaled(loadings[f], -factors.get(row, f), into);
      }
      for (int j = 0; j < weights.length; j++) {
        into[j] *= weights[j];
      }
    }

    @Override
    public void readCells(int row, int[] wanted, double[] into, int offset, double[] scratch) {
      source.readCells(row, wanted, into, offset, scratch);
      for (int w = 0; w < wanted.length; w++) {
        into[offset + w] = residual(row, wanted[w], into[offset + w]);
      }
    }

    /** Takes the steps of {@link #readRow} in their order, so that both round alike. */
    private double residual(int row, int column, double value) {
      double rest = value - request.moments().mean()[column];
      for (int f = 0; f < loadings.length; f++) {
        rest -= factors.get(row, f) * loadings[f][column];
      }
      return rest * weights[column];
    }
  }
}
