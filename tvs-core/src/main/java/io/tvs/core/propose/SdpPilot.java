package io.tvs.core.propose;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.api.spi.SdpProblem;
import io.tvs.core.plugin.Boundary;
import io.tvs.numerics.support.components.PrincipalComponents;
import java.util.List;
import java.util.Optional;

/**
 * The SDP on every feature or, if the samples are many, on their leading components. A subsample
 * would be quicker, but a signal that all rows show may be lost in it.
 */
public final class SdpPilot implements Pilot {

  /**
   * Keeping every direction needs the n × n Gram matrix; above this, leading components stand in.
   */
  private static final int MOST_SAMPLES = 1000;

  /** A pilot needs only its rounded partition. */
  private static final double TOLERANCE = 1e-2;

  @Override
  public String id() {
    return "sdp";
  }

  @Override
  public String description() {
    return "The k-means SDP on every feature";
  }

  @Override
  public List<Candidate> propose(PilotRequest request) {
    Context context = request.context();
    Matrix points =
        request.data().rows() <= MOST_SAMPLES
            ? PrincipalComponents.compact(
                request.data(),
                Projection.onto(request.moments().varying(), request.moments()),
                context)
            : PrincipalComponents.scores(
                request.data(), request.moments(), request.clusters(), context, request.seed());
    // With a hint, a solver rounds the SDP and searches no further. Among many noisy features, the
    // partition with the least sum of squares fits the noise, and is the worse start.
    Partition hint = new SpectralPilot().propose(request).get(0).partition();
    SdpProblem problem =
        new SdpProblem(
            points, request.clusters(), TOLERANCE, false, Optional.of(hint), request.seed());
    Partition partition =
        Boundary.open(context.solver(problem.size()), context).solve(problem).partition();
    return List.of(new Candidate(id(), partition));
  }
}
