package io.tvs.core.paper.transform;

import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.covariance.Innovated;
import io.tvs.numerics.support.covariance.KnownPrecision;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** The innovated transform for a precision matrix that the user gives. */
public final class PrecisionTransform implements Transform {
  /** Columns of Σ are kept between rounds up to this many cells, 32 MB. */
  private static final int KEPT_CELLS = 1 << 22;

  @Override
  public String id() {
    return "precision";
  }

  @Override
  public String description() {
    return "Multiplies by the precision matrix that the user gives";
  }

  @Override
  public Session open(TransformRequest request) {
    KnownPrecision precision =
        KnownPrecision.of(
            request
                .precision()
                .orElseThrow(
                    () ->
                        new InputException(
                            Message.of(
                                "the transform 'precision' needs a matrix; give ",
                                Setting.PRECISION))),
            request.data().columns());
    Representation data =
        new Innovated(
            request,
            precision.matrix(),
            sample -> precision.matrix(),
            new Block(precision, request.context(), new ConcurrentHashMap<>()));
    return () -> data;
  }

  /** Finds Σ_SS with one solve for each selected feature or each sample, whichever are fewer. */
  private record Block(KnownPrecision precision, Context context, Map<Integer, double[]> kept)
      implements Innovated.Root {
    @Override
    public Matrix of(int[] selected, DataMatrix innovated) {
      int p = innovated.columns();
      if (selected.length <= innovated.rows()) {
        return Innovated.cholesky(
            stack(selected.length, s -> Vectors.pick(column(selected[s], p), selected)));
      }
      // With V = X̃_S and W = VΣ_SS, the affinity is VWᵀ = QΛQᵀ, and L = WᵀQΛ^(−1/2) reproduces it.
      Matrix samples = innovated.gatherColumns(selected, context.workers());
      Matrix solved =
          stack(
              samples.rows(),
              i -> {
                double[] padded = new double[p];
                for (int s = 0; s < selected.length; s++) {
                  padded[selected[s]] = samples.get(i, s);
                }
                return Vectors.pick(precision.solve(padded), selected);
              });
      Eigenpairs pairs =
          context.kernels().eigenpairs(context.kernels().innerProducts(samples, solved));
      Matrix axes =
          stack(
              (int)
                  Arrays.stream(pairs.values())
                      .filter(value -> value > 1e-9 * pairs.values()[0])
                      .count(),
              a -> {
                double[] axis = pairs.vectors().row(a);
                Vectors.scale(axis, 1 / Math.sqrt(pairs.values()[a]));
                return axis;
              });
      return context.kernels().product(axes, solved).transposed();
    }

    private double[] column(int feature, int p) {
      double[] column = kept.get(feature);
      if (column == null) {
        double[] unit = new double[p];
        unit[feature] = 1;
        column = precision.solve(unit);
        if ((long) kept.size() * p > KEPT_CELLS) {
          kept.clear();
        }
        kept.put(feature, column);
      }
      return column;
    }

    private Matrix stack(int count, IntFunction<double[]> row) {
      return Matrix.of(context.workers().map(count, row).toArray(double[][]::new));
    }
  }
}
