package io.tvs.numerics.support.solver;

import io.tvs.api.Certificate;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.LowRankBound;
import io.tvs.numerics.Points;

/** The ways to prove how near the best a partition of some points is. */
public final class Certificates {
  /** Stands for the solver in a certificate that needed none. */
  private static final String CLOSED_FORM = "closed-form";

  /** Dividing the rows into blocks loses more than this, so blocks could not improve on it. */
  private static final double TIGHT = 0.01;

  private Certificates() {}

  /** Returns what a solve of the points' SDP proves. */
  public static Certificate of(
      Matrix points, Partition partition, SdpSolver solver, SdpSolution solution) {
    return new Certificate(
        solver.id(),
        Points.totalSquares(points),
        Points.betweenSquares(points, partition),
        solution.upperBound(),
        solution.converged(),
        solution.iterations());
  }

  /** Returns what {@link LowRankBound} proves. */
  public static Certificate closedForm(Matrix points, Partition partition, Context context) {
    Matrix centred = Points.centred(points);
    return new Certificate(
        CLOSED_FORM,
        Points.totalSquares(centred),
        Points.betweenSquares(centred, partition),
        LowRankBound.of(centred, partition, context.kernels()),
        true,
        0);
  }

  /** Returns the better of a certificate of these points and that of a {@link BlockBound}. */
  public static Certificate tightened(
      Certificate known, Matrix points, Partition partition, Context context, Seed seed) {
    if (known.gap() <= TIGHT) {
      return known;
    }
    BlockBound blocks = BlockBound.of(points, partition, context, seed);
    return blocks.upperBound() >= known.upperBound()
        ? known
        : new Certificate(
            blocks.solver(),
            known.total(),
            known.partitionObjective(),
            blocks.upperBound(),
            blocks.converged(),
            blocks.iterations());
  }
}
