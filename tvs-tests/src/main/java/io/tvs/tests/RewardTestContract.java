package io.tvs.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.RewardRequest;
import io.tvs.api.spi.RewardTest;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What every {@link RewardTest} promises. */
public abstract class RewardTestContract extends PluginContract<RewardTest> {
  private static final double LEVEL = 0.05;

  protected RewardTestContract() {}

  /**
   * Returns data in which every feature differs between the clusters, clearly and in the way that
   * the test looks for. The default moves the means by two standard deviations; a test of
   * variances, say, overrides it.
   *
   * @param noise standard normal values, a sample a row, which may be changed and returned
   */
  protected Matrix withSignal(Matrix noise, Partition clusters) {
    Arrays.setAll(
        noise.values(), e -> noise.values()[e] + 2.0 * clusters.label(e / noise.columns()));
    return noise;
  }

  private double[] pValues(Context context, Matrix data, int[] features, Partition partition) {
    return create()
        .open(context)
        .pValues(
            new RewardRequest(
                Fixtures.untransformed(data), features, partition, LEVEL, new Seed(1)));
  }

  @Test
  public void holdsItsLevelOnNoise() {
    for (int[] sizes : new int[][] {{40, 40}, {65, 15}, {30, 20, 15, 15}}) {
      Simulation.Draw draw =
          Simulation.of(3000, 0, sizes)
              .withNoise(Simulation.Noise.LAPLACE)
              .draw(new Seed(sizes[0]));
      double[] pValues = pValues(context(), draw.matrix(), Vectors.range(3000), draw.truth());
      assertTrue(
          Arrays.stream(pValues).allMatch(p -> p >= 0 && p <= 1), "a p-value lies outside [0, 1]");
      // 0.015 is nearly four standard errors.
      assertTrue(
          Arrays.stream(pValues).filter(p -> p <= LEVEL).count() <= 3000 * (LEVEL + 0.015),
          "too many noise features pass, in clusters of the sizes " + Arrays.toString(sizes));
    }
  }

  @Test
  public void rewardsFeaturesThatSeparateClusters() {
    for (int k = 2; k <= 3; k++) {
      int clusters = k;
      Partition partition =
          Partition.of(IntStream.range(0, 40 * k).map(i -> i % clusters).toArray());
      Matrix data = withSignal(Fixtures.gaussian(partition.samples(), 10, k), partition);
      double[] pValues = pValues(context(), data, Vectors.range(data.columns()), partition);
      assertTrue(
          Arrays.stream(pValues).allMatch(p -> p <= LEVEL),
          "features that differ between "
              + k
              + " clusters got the p-values "
              + Arrays.toString(pValues)
              + "; if the test looks for something other than a shift in the mean, override"
              + " withSignal");
    }
  }

  @Test
  public void aPValueDoesNotDependOnTheOtherFeaturesAsked() {
    Simulation.Draw draw = Simulation.of(600, 3, 30, 30).draw(new Seed(2));
    double[] all = pValues(context(), draw.matrix(), Vectors.range(600), draw.truth());
    int[] some = {599, 3, 250};
    assertArrayEquals(
        Vectors.pick(all, some),
        pValues(context(), draw.matrix(), some, draw.truth()),
        1e-12,
        "a p-value changed with the other features asked");
    assertEquals(
        0,
        pValues(context(), draw.matrix(), new int[0], draw.truth()).length,
        "p-values were given for no features");
  }

  @Test
  public void takesAClusterOfOne() {
    double[] pValues =
        pValues(
            context(), Fixtures.gaussian(5, 50, 3), Vectors.range(50), Partition.of(0, 0, 1, 0, 0));
    assertTrue(
        Arrays.stream(pValues).allMatch(p -> p >= 0 && p <= 1),
        "a p-value lies outside [0, 1] with a cluster of one");
  }

  @Test
  public void threadsChangeNothing() {
    Simulation.Draw draw = Simulation.of(1000, 3, 30, 30).draw(new Seed(2));
    assertSameOnAnyThreads(
        context ->
            Arrays.toString(pValues(context, draw.matrix(), Vectors.range(1000), draw.truth())));
  }
}
