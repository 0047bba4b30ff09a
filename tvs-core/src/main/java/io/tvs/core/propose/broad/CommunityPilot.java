package io.tvs.core.propose.broad;

import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.core.embedding.Embedding;
import java.util.List;

/**
 * Communities of the neighbour graphs of all tables together, which may be of very unequal sizes.
 */
public final class CommunityPilot implements BroadPilot {
  @Override
  public String id() {
    return "communities";
  }

  @Override
  public String description() {
    return "Communities of the nearest-neighbour graphs of several tables";
  }

  @Override
  public List<Candidate> candidates(Embedding embedding, int k, Seed seed) {
    return embedding.communities().exactly(k, seed).stream()
        .map(partition -> new Candidate("communities of neighbours", partition))
        .toList();
  }
}
