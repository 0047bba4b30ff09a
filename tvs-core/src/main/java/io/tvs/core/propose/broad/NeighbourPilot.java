package io.tvs.core.propose.broad;

import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Geometry;
import io.tvs.core.embedding.Normalisation;
import io.tvs.numerics.support.graph.SpectralEmbedding;
import java.util.List;

/**
 * Spectral clustering of nearest-neighbour graphs, which follows clusters of any shape and spread.
 */
public final class NeighbourPilot implements BroadPilot {

  /** With fewer samples for each cluster, the graph links everything to everything. */
  private static final int LEAST_SIZE = 4;

  @Override
  public String id() {
    return "neighbours";
  }

  @Override
  public String description() {
    return "Spectral clustering of nearest-neighbour graphs on several tables";
  }

  @Override
  public List<Candidate> candidates(Embedding embedding, int k, Seed seed) {
    if (embedding.samples() < LEAST_SIZE * k) {
      return List.of();
    }
    List<Normalisation> tables = embedding.tables();
    Geometry[] geometries = Geometry.values();
    Context context = embedding.context();
    return context
        .workers()
        .map(
            tables.size() * geometries.length,
            t -> {
              Normalisation table = tables.get(t / geometries.length);
              Geometry geometry = geometries[t % geometries.length];

              return new Candidate(
                  "spectral clustering of neighbours in " + geometry.describe(table),
                  SpectralEmbedding.cluster(
                      embedding.graph(table, geometry), k, context.kernels(), seed.split(t)));
            });
  }
}
