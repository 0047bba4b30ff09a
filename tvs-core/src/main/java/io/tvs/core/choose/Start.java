package io.tvs.core.choose;

import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.noise.CorrelatedNoise;
import io.tvs.core.noise.LatentClassNoise;
import io.tvs.core.noise.NoiseModel;
import io.tvs.core.noise.WordNoise;

/**
 * A partition of a sketch from which the loop may start, with the noise that it was found under.
 */
public record Start(String origin, Partition partition, NoiseModel noise) {
  /** Returns a start that was found in the components, under the noise that suits the values. */
  public static Start broad(String origin, Partition partition, Embedding embedding) {
    return new Start(
        origin,
        partition,
        embedding
            .table()
            .<NoiseModel>map(table -> new LatentClassNoise(table.columns()))
            .orElseGet(() -> embedding.holdsWords() ? new WordNoise() : new CorrelatedNoise()));
  }

  boolean isBroad() {
    return noise.kind() != Noise.INDEPENDENT && noise.kind() != Noise.TRANSFORMED;
  }
}
