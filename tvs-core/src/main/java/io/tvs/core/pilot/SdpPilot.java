package io.tvs.core.pilot;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.api.spi.SdpProblem;
import io.tvs.numerics.support.PrincipalComponents;
import io.tvs.numerics.support.Sketch;
import java.util.List;
import java.util.Optional;

/** The SDP on every feature, of a sketch if the samples are many. */
public final class SdpPilot implements Pilot {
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
    Sketch sketch =
        Sketch.of(
            request.data(), request.moments(), MOST_SAMPLES, request.seed(), context.workers());
    Matrix points =
        PrincipalComponents.compact(
            sketch.data(), Projection.onto(sketch.moments().varying(), sketch.moments()), context);
    SdpProblem problem =
        new SdpProblem(
            points, request.clusters(), TOLERANCE, false, Optional.empty(), request.seed());
    Partition partition = context.solver(problem.size()).open(context).solve(problem).partition();
    return List.of(new Candidate(id(), sketch.lift(partition, context.workers())));
  }
}
