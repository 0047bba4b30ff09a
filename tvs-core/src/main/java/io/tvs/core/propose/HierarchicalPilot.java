package io.tvs.core.propose;

import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.numerics.support.partition.Ward;
import io.tvs.numerics.support.rows.Sketch;
import java.util.List;

/** Ward's clustering on every feature, of a sketch if the samples are many. */
public final class HierarchicalPilot implements Pilot {

  /** Ward's method holds the distance of every pair: 32 MB for this many. */
  private static final int MOST_SAMPLES = 2000;

  @Override
  public String id() {
    return "hierarchical";
  }

  @Override
  public String description() {
    return "Ward's hierarchical clustering on every feature";
  }

  @Override
  public List<Candidate> propose(PilotRequest request) {
    Workers workers = request.context().workers();
    Sketch sketch =
        Sketch.of(request.data(), request.moments(), MOST_SAMPLES, request.seed(), workers);
    Matrix points =
        Projection.onto(sketch.moments().varying(), sketch.moments()).apply(sketch.data(), workers);
    return List.of(
        new Candidate(
            id(),
            sketch.lift(
                Ward.cut(points, request.clusters(), request.context().kernels()), workers)));
  }
}
