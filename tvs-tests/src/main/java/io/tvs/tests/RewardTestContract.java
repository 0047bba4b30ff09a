package io.tvs.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.InputValues;
import io.tvs.api.spi.RewardRequest;
import io.tvs.api.spi.RewardTest;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What every {@link RewardTest} promises. */
public abstract class RewardTestContract extends PluginContract<RewardTest> {
  private static final double LEVEL = 0.05;
  private static final int FEATURES = 3000;

  /** Nearly four standard errors of the share of features that pass. */
  private static final double SLACK = 0.015;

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

  /**
   * The values as read are the data in quarters, from the least value up, so they are counts that
   * follow the data.
   */
  private double[] pValues(Context context, Matrix data, int[] features, Partition partition) {
    double least = Arrays.stream(data.values()).min().orElseThrow();
    InputValues counts =
        InputValues.of(
            () ->
                Matrix.wrap(
                    data.rows(),
                    data.columns(),
                    Arrays.stream(data.values()).map(x -> Math.rint(4 * (x - least))).toArray()));
    return create()
        .open(context)
        .pValues(
            new RewardRequest(
                Fixtures.untransformed(data), counts, features, partition, LEVEL, new Seed(1)));
  }

  @Test
  public void holdsItsLevelOnNoise() {
    assertLevel(
        "heavy-tailed", random -> (random.nextBoolean() ? 1 : -1) * random.nextExponential());
  }

  @Test
  public void holdsItsLevelUnderTies() {
    assertLevel("tied", random -> random.nextInt(3));
  }

  @Test
  public void holdsItsLevelAmongZeros() {
    assertLevel("mostly zero", random -> random.nextInt(10) == 0 ? random.nextInt(1, 6) : 0);
  }

  @Test
  public void holdsItsLevelUnderSkew() {
    assertLevel("skewed", random -> Math.exp(1.5 * random.nextGaussian()));
  }

  private void assertLevel(String kind, ToDoubleFunction<SplittableRandom> noise) {
    for (int[] sizes : new int[][] {{40, 40}, {65, 15}, {110, 10}, {30, 20, 15, 15}}) {
      Partition partition =
          Partition.of(
              IntStream.range(0, sizes.length)
                  .flatMap(c -> IntStream.range(0, sizes[c]).map(i -> c))
                  .toArray());
      SplittableRandom random = new SplittableRandom(sizes[0]);
      Matrix data = Matrix.zeros(partition.samples(), FEATURES);
      Arrays.setAll(data.values(), e -> noise.applyAsDouble(random));
      int[] varying = data.moments(Workers.serial()).varying();
      double[] pValues = pValues(context(), data, varying, partition);
      assertTrue(
          Arrays.stream(pValues).allMatch(p -> p >= 0 && p <= 1),
          "a p-value lies outside [0, 1] on " + kind + " noise");
      double passed =
          (double) Arrays.stream(pValues).filter(p -> p <= LEVEL).count() / varying.length;
      assertTrue(
          passed <= LEVEL + SLACK,
          passed
              + " of the features of "
              + kind
              + " noise pass at the level "
              + LEVEL
              + ", in clusters of the sizes "
              + Arrays.toString(sizes));
    }
  }

  @Test
  public void rewardsFeaturesThatSeparateClusters() {
    for (int k = 2; k <= 3; k++) {
      int clusters = k;
      Partition partition =
          Partition.of(IntStream.range(0, 40 * k).map(i -> i % clusters).toArray());
      Matrix signal = withSignal(Fixtures.gaussian(partition.samples(), 10, k), partition);
      // Among many idle features, the signal hardly changes a sample's total.
      Matrix data = Fixtures.gaussian(partition.samples(), 500, -k);
      IntStream.range(0, data.rows())
          .forEach(
              i ->
                  System.arraycopy(
                      signal.row(i), 0, data.values(), i * data.columns(), signal.columns()));
      double[] pValues = pValues(context(), data, Vectors.range(signal.columns()), partition);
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
