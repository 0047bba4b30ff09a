package io.tvs.bench;

import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.api.spi.Suitability;
import io.tvs.numerics.Points;

/** Hands back the partition that it is given, to show what a real solver changes. */
final class HintSolver implements SdpSolver {
  @Override
  public String id() {
    return "hint";
  }

  @Override
  public String description() {
    return "Hands back the hint";
  }

  @Override
  public Suitability assess(ProblemSize size) {
    return Suitability.possible("any size");
  }

  @Override
  public Session open(Context context) {
    return problem -> {
      Partition hint = problem.hint().orElseThrow();
      double between = Points.betweenSquares(problem.factor(), hint);
      return new SdpSolution(
          hint, between, Points.totalSquares(problem.factor()), between, true, 0);
    };
  }
}
