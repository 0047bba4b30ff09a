package io.tvs.core.propose.sparse;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Candidate;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.components.PrincipalComponents;
import io.tvs.numerics.support.partition.Descent;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * k-means on the leading components of the clipped, standardised data: for signal spread over many
 * features.
 */
public final class DensePilot implements SparsePilot {
  @Override
  public String id() {
    return "dense";
  }

  @Override
  public String description() {
    return "k-means on the leading components of the standardised data";
  }

  @Override
  public List<Candidate> candidates(ClippedData screen, int clusters, Seed seed) {
    Matrix scores =
        PrincipalComponents.ofOperator(
            screen::timesGram, screen.samples(), clusters, screen.context().kernels(), seed);
    // The centres span K − 1 components, unless something else takes the first.
    return Stream.of(
            IntStream.range(0, clusters - 1),
            IntStream.range(0, clusters),
            IntStream.range(1, clusters))
        .map(components -> components.filter(c -> c < scores.columns()).toArray())
        .filter(components -> components.length > 0)
        .map(
            components ->
                new Candidate(
                    id(),
                    Descent.race(
                        scores.gatherColumns(components, Workers.serial()),
                        clusters,
                        clusters == 2 ? 3 : KMeans.STARTS,
                        seed)))
        .toList();
  }
}
