package io.tvs.solver.admm;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.numerics.Rounding;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Scales each problem, iterates from where the last one ended, rounds and certifies. */
final class AdmmSession implements SdpSolver.Session, SdpSolver.WeightedSession {
  /** A weighted bound may fall short of the iterate's sum of squares by this share. */
  private static final double SHORTFALL = 0.05;

  /** The tolerance is halved at most this often to reach that. */
  private static final int MOST_HALVINGS = 5;

  private final Context context;
  private final int maxIterations;
  private final boolean partial;
  private @Nullable Splitting splitting;

  AdmmSession(Context context, int maxIterations, boolean partial) {
    this.context = context;
    this.maxIterations = maxIterations;
    this.partial = partial;
  }

  @Override
  public SdpSolution solve(SdpProblem problem) {
    Matrix factor = Points.centred(problem.factor());
    double unit = Vectors.largestMagnitude(factor.values());
    if (unit == 0) {
      return new SdpSolution(
          KMeans.fit(factor, problem.clusters(), 1, problem.seed()), 0, 0, 0, true, 0);
    }
    Vectors.scale(factor.values(), 1 / unit);
    Axis axis = Axis.of(Vectors.ones(factor.rows()));
    Splitting state = state(axis, problem);
    double scale = state.load(factor, axis) * unit * unit;
    Effort effort = iterate(state, 0, problem.tolerance());
    Partition partition = Rounding.round(problem, factor, state.embeddings());
    return new SdpSolution(
        partition,
        scale * state.objective(),
        problem.certify() ? scale * state.upperBound() : Double.POSITIVE_INFINITY,
        unit * unit * Points.betweenSquares(factor, partition),
        effort.converged(),
        effort.iterations());
  }

  /**
   * With each row of the factor times the root of its weight, this is the same SDP about another
   * axis.
   */
  @Override
  public SdpSolver.LeastSquares bound(SdpProblem problem, double[] weights) {
    Axis axis = Axis.of(weights);
    Matrix columns = Points.centred(problem.factor()).transposed();
    for (int j = 0; j < columns.rows(); j++) {
      double[] column = columns.row(j);
      Arrays.setAll(column, i -> column[i] * Math.sqrt(weights[i]));
      axis.removeFrom(column);
      System.arraycopy(column, 0, columns.values(), j * column.length, column.length);
    }
    double unit = Vectors.largestMagnitude(columns.values());
    if (unit == 0) {
      return new SdpSolver.LeastSquares(0, true, 0);
    }
    Vectors.scale(columns.values(), 1 / unit);
    Matrix factor = columns.transposed();
    double total = Vectors.dot(factor.values(), factor.values());
    Splitting state = state(axis, problem);
    double norm = state.load(factor, axis);
    Effort effort = new Effort(0, false);
    double least = 0;
    // The residuals are measured against the total, which far points can make many times the sum of
    // squares that is to be bounded.
    for (int halvings = 0;
        halvings <= MOST_HALVINGS && effort.iterations() < maxIterations;
        halvings++) {
      effort = iterate(state, effort.iterations(), Math.scalb(problem.tolerance(), -halvings));
      least = Math.max(least, total - norm * state.upperBound());
      if (least >= (1 - SHORTFALL) * (total - norm * state.objective())) {
        break;
      }
    }
    return new SdpSolver.LeastSquares(unit * unit * least, effort.converged(), effort.iterations());
  }

  private Splitting state(Axis axis, SdpProblem problem) {
    if (splitting == null || !splitting.fits(axis.unit().length, problem.clusters())) {
      splitting =
          new Splitting(axis, problem.clusters(), partial, context.kernels(), problem.seed());
    }
    return splitting;
  }

  /**
   * Goes on from some iterations until the residuals are within a tolerance, or the limit is
   * reached.
   */
  private Effort iterate(Splitting state, int done, double tolerance) {
    int iterations = done;
    boolean converged = false;
    while (!converged && iterations < maxIterations) {
      context.workers().checkCancelled();
      converged = state.iterate(++iterations, tolerance);
    }
    return new Effort(iterations, converged);
  }

  private record Effort(int iterations, boolean converged) {}
}
