package io.tvs.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.simulation.Correlation;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * What every {@link Transform} promises. Each is given the true precision matrix, which it may
 * ignore.
 */
public abstract class TransformContract extends PluginContract<Transform> {
  private static final int FEATURES = 31;
  private static final Correlation NOISE = Correlation.chain(0.3);
  private static final Simulation.Draw DRAW =
      Simulation.of(FEATURES, 8, 120, 80).withCorrelation(NOISE).draw(new Seed(1));

  protected TransformContract() {}

  private Transform.Session open(Context context, Matrix data) {
    return create()
        .open(
            new TransformRequest(
                data,
                data.moments(Workers.serial()),
                Optional.of(NOISE.precision(FEATURES)),
                new Seed(1),
                context));
  }

  @Test
  public void keepsTheShapeAndReportsTrueMoments() {
    Matrix data = DRAW.matrix();
    Transform.Session session = open(context(), data);
    for (Representation view : List.of(session.initial(), session.given(DRAW.truth()))) {
      assertEquals(data.rows(), view.values().rows(), "the number of samples changed");
      assertArrayEquals(
          view.values().moments(Workers.serial()).variance(),
          view.moments().variance(),
          1e-9,
          "the moments are not those of the values");
      assertTrue(
          IntStream.range(0, FEATURES).allMatch(j -> view.scale(j) > 0), "a scale is not positive");
    }
    assertArrayEquals(DRAW.matrix().values(), data.values(), "the data were changed");
  }

  @Test
  public void theFactorAndTheProjectionBothSeparateTheClusters() {
    Representation view = open(context(), DRAW.matrix()).given(DRAW.truth());
    for (Matrix points :
        List.of(
            view.factor(DRAW.support()),
            view.projection(DRAW.support()).apply(DRAW, Workers.serial()))) {
      assertEquals(
          DRAW.truth(),
          KMeans.fit(points, 2, KMeans.STARTS, new Seed(1)),
          "the factor or the projection does not separate easy clusters");
    }
  }

  @Test
  public void staysFiniteWithAConstantColumnAndAClusterOfOne() {
    Matrix data = DRAW.matrix();
    IntStream.range(0, data.rows()).forEach(i -> data.set(i, 20, 4));
    int[] labels = new int[data.rows()];
    labels[7] = 1;
    Matrix factor = open(context(), data).given(Partition.of(labels)).factor(new int[] {0, 19, 21});
    assertTrue(
        Arrays.stream(factor.values()).allMatch(Double::isFinite),
        "the factor is not finite with a constant column and a cluster of one");
  }

  @Test
  public void threadsChangeNothing() {
    assertSameOnAnyThreads(
        context ->
            Arrays.toString(
                open(context, DRAW.matrix()).given(DRAW.truth()).factor(DRAW.support()).values()));
  }
}
