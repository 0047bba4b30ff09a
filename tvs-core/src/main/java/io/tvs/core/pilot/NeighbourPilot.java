package io.tvs.core.pilot;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.core.broad.BroadPilot;
import io.tvs.core.broad.Embeddings;
import io.tvs.core.broad.Geometry;
import io.tvs.core.broad.NeighbourGraph;
import io.tvs.core.broad.SpectralEmbedding;
import io.tvs.core.broad.Table;
import io.tvs.numerics.KMeans;
import java.util.List;

/**
 * Spectral clustering of nearest-neighbour graphs, which follows clusters of any shape and spread.
 */
public final class NeighbourPilot implements BroadPilot {
  /** An embedding is nearly K points, so few starts find its clusters. */
  private static final int STARTS = 3;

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
  public List<Candidate> candidates(Embeddings embeddings, int k, Seed seed) {
    if (embeddings.samples() < LEAST_SIZE * k) {
      return List.of();
    }
    List<Table> tables = embeddings.tables();
    Geometry[] geometries = Geometry.values();
    Context context = embeddings.context();
    return context
        .workers()
        .map(
            tables.size() * geometries.length,
            t -> {
              Table table = tables.get(t / geometries.length);
              Geometry geometry = geometries[t % geometries.length];
              NeighbourGraph graph = embeddings.graph(table, geometry);
              Matrix vectors =
                  SpectralEmbedding.of(graph, graph.reach(k), k, context.kernels(), seed.split(t));
              return new Candidate(
                  "spectral clustering of neighbours in " + geometry.describe(table),
                  KMeans.fit(Geometry.directions(vectors), k, STARTS, seed.split(t)));
            });
  }
}
