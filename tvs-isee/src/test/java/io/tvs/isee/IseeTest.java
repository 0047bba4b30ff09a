package io.tvs.isee;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Representation;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.simulation.Correlation;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IseeTest {
  private static final int FEATURES = 41;
  private static final Correlation CHAIN = Correlation.chain(0.45);

  /** Returns the root mean square difference from the data times the true precision matrix. */
  private static double error(int samples, boolean shared) {
    Simulation.Draw draw =
        Simulation.of(FEATURES, 4, samples / 2, samples / 2)
            .withCorrelation(CHAIN)
            .draw(new Seed(1));
    Matrix data = draw.matrix();
    Representation estimate =
        new Isee(LassoTest.request(data, LassoTest.CONTEXT), shared).estimate(draw.truth());
    double[] truth =
        Points.centred(data)
            .multiply(
                CHAIN.precision(FEATURES).gatherRows(Vectors.range(FEATURES), Workers.serial()),
                Workers.serial())
            .values();
    Vectors.addScaled(
        estimate.values().gatherRows(Vectors.range(samples), Workers.serial()).values(), -1, truth);
    assertEquals(1, estimate.scale(20), 5 / Math.sqrt(samples));
    return Math.sqrt(Vectors.dot(truth, truth) / truth.length);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void approachesTheTrueInnovatedDataAtTheRootOfN(boolean shared) {
    assertEquals(0.25, error(6400, shared) / error(400, shared), 0.1);
  }

  @Test
  void sharedSlopesUseTheDataBetter() {
    assertTrue(error(400, true) < error(400, false));
  }

  @Test
  void blocksArePairsAndOneTriple() {
    assertEquals(
        "[0, 1][2, 3, 4]",
        Isee.blocks(5).stream().map(Arrays::toString).collect(Collectors.joining()));
  }
}
