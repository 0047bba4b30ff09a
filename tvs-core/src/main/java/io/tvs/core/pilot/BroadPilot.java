package io.tvs.core.pilot;

import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.core.embedding.Embeddings;
import io.tvs.core.judge.Judge;
import io.tvs.core.search.Search;
import io.tvs.numerics.support.rows.Sketch;
import java.util.List;

/** A pilot that works on {@link Embeddings}, so that one run can share them among several. */
public interface BroadPilot extends Pilot {
  /** Returns partitions of the sketch, each with exactly {@code clusters} clusters. */
  List<Candidate> candidates(Embeddings embeddings, int clusters, Seed seed);

  /** Returns what the values must be taken for when this pilot is asked alone. */
  default Preprocessing scale() {
    return Preprocessing.NONE;
  }

  @Override
  default List<Candidate> propose(PilotRequest request) {
    Context context = request.context();
    int k = request.clusters();
    Sketch sketch = Search.sketch(request.data(), request.moments(), k, request.seed(), context);
    Embeddings embeddings = new Embeddings(sketch, scale(), k, request.seed(), context);
    List<Candidate> candidates = candidates(embeddings, k, request.seed());
    return candidates.isEmpty()
        ? candidates
        : Judge.of(embeddings).rank(candidates, context.workers()).stream()
            .map(
                judged ->
                    new Candidate(
                        judged.candidate().origin(),
                        sketch.lift(judged.partition(), context.workers())))
            .toList();
  }
}
