package io.tvs.core.split;

import io.tvs.api.Partition;
import io.tvs.core.noise.NoiseModel;

/**
 * A partition of the sketch from which the loop may start, with the noise that it was found under.
 */
record Start(String origin, Partition partition, NoiseModel noise) {}
