package io.tvs.core.propose.sparse;

import io.tvs.api.Preprocessing;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.core.embedding.Embedding;
import io.tvs.numerics.support.rows.Sketch;
import java.util.List;

/**
 * A pilot that works on a {@link ClippedData}, so that one search can share a screen among several.
 */
public interface SparsePilot extends Pilot {
  /**
   * Returns unrefined partitions of the screen's samples, each with exactly {@code clusters}
   * clusters.
   */
  List<Candidate> candidates(ClippedData screen, int clusters, Seed seed);

  /** Returns whether a search should keep this pilot for when the others fail. */
  default boolean isCostly() {
    return false;
  }

  @Override
  default List<Candidate> propose(PilotRequest request) {
    Context context = request.context();
    Sketch sketch = Embedding.of(request, Preprocessing.NONE).sketch();
    ClippedData screen = ClippedData.of(sketch.data(), sketch.moments(), context);
    Scored best =
        SparseSearch.refine(
                screen, candidates(screen, request.clusters(), request.seed()), SparseSearch.STEPS)
            .get(0);
    Projection space =
        Shortlist.of(best, screen, request.data().columns())
            .space(sketch.data(), best.partition(), context.workers());
    return List.of(
        new Candidate(best.origin(), sketch.lift(best.partition(), space, context.workers())));
  }
}
