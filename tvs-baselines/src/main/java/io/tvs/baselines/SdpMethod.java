package io.tvs.baselines;

import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.numerics.support.components.PrincipalComponents;
import io.tvs.numerics.support.solver.CheckedSolver;

/** The k-means SDP of Peng and Wei (2007), with no selection. */
public final class SdpMethod implements ClusteringMethod {
  private static final double TOLERANCE = 1e-3;

  @Override
  public String id() {
    return "sdp";
  }

  @Override
  public String description() {
    return "The k-means SDP on every feature";
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    Matrix points =
        PrincipalComponents.compact(
            request.data(),
            Projection.onto(request.moments().varying(), request.moments()),
            request.context());
    SdpSolution solution = solve(points, request);
    MethodResult result = Dense.onEveryFeature(request, solution.partition());
    // The bound is for all the features, so it does not carry over to a compressed image of them.
    return result.projection().weights().isEmpty() ? result.withSolution(solution) : result;
  }

  static SdpSolution solve(Matrix points, MethodRequest request) {
    SdpProblem problem = SdpProblem.of(points, request.clusters(), TOLERANCE, request.seed());
    return new CheckedSolver(request.context().solver(problem.size()), request.context())
        .solve(problem);
  }
}
