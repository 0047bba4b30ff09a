package io.tvs.core.propose.broad;

import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.judge.Judge;
import io.tvs.numerics.support.rows.Sketch;
import java.util.List;

/** A pilot that works on {@link Embedding}, so that one run can share them among several. */
public interface BroadPilot extends Pilot {
  /** Returns partitions of the sketch, each with exactly {@code clusters} clusters. */
  List<Candidate> candidates(Embedding embedding, int clusters, Seed seed);

  /** Returns what the values must be taken for when this pilot is asked alone. */
  default Preprocessing scale() {
    return Preprocessing.NONE;
  }

  @Override
  default List<Candidate> propose(PilotRequest request) {
    Context context = request.context();
    int k = request.clusters();
    Embedding embedding = Embedding.of(request, scale());
    Sketch sketch = embedding.sketch();
    List<Candidate> candidates = candidates(embedding, k, request.seed());
    return candidates.isEmpty()
        ? candidates
        : Judge.of(embedding).rank(candidates, context.workers()).stream()
            .map(
                judged ->
                    new Candidate(
                        judged.candidate().origin(),
                        sketch.lift(judged.partition(), context.workers())))
            .toList();
  }
}
