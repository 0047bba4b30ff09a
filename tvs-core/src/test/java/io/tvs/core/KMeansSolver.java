package io.tvs.core;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.api.spi.Suitability;
import io.tvs.numerics.Points;
import io.tvs.numerics.Rounding;
import java.util.List;

/** Stands in for an SDP solver, since the core depends on none. Its bound is the total. */
public final class KMeansSolver implements SdpSolver {
  @Override
  public String id() {
    return "k-means";
  }

  @Override
  public String description() {
    return "k-means, from the hint and from fresh starts";
  }

  @Override
  public Suitability assess(ProblemSize size) {
    return Suitability.possible("any size");
  }

  @Override
  public Session open(Context context) {
    return problem -> {
      Matrix points = Points.centred(problem.factor());
      Partition partition = Rounding.round(problem, points, List.of(points));
      double between = Points.betweenSquares(points, partition);
      return new SdpSolution(partition, between, Points.totalSquares(points), between, true, 1);
    };
  }
}
