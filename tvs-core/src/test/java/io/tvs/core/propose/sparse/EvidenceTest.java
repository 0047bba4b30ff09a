package io.tvs.core.propose.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvidenceTest {
  @Test
  void theProbabilitiesOfAllLabellingsSumToOne() {
    // Each unnumbered split of 6 samples in two, and the one that leaves a cluster empty.
    double sum = 0;
    for (int mask = 0; mask < 1 << 5; mask++) {
      int size = Integer.bitCount(mask);
      sum += Math.exp(-Refinement.labelCost(new int[] {size, 6 - size}));
    }
    assertEquals(1, sum, 1e-12);
  }

  @Test
  void inclusionFollowsBayesRule() {
    // BF = (1 + 3)^(−1/2) · (1 − 3/4 · 4/6)^(−3) = 4, and the prior odds are 1/4.
    assertEquals(0.5, new SpikeAndSlab(2, 6, 3, 0.2, 0).inclusion(4), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 100, 500})
  void theFittedShareIsThePlantedOne(int signal) {
    SplittableRandom random = new SplittableRandom(signal);
    double g = 180;
    double[] between =
        IntStream.range(0, 5000)
            .mapToDouble(j -> Math.pow(random.nextGaussian(), 2) * (j < signal ? 1 + g : 1))
            .toArray();
    assertEquals(1, SpikeAndSlab.fit(between, 2, 10_000).share() * 5000 / signal, 0.5);
  }
}
