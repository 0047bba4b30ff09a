package io.tvs.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What every {@link ClusteringMethod} promises. */
public abstract class ClusteringMethodContract extends PluginContract<ClusteringMethod> {
  private static final int FEATURES = 40;
  private static final Simulation.Draw DRAW = Simulation.of(FEATURES, 12, 35, 25).draw(new Seed(1));

  protected ClusteringMethodContract() {}

  private MethodResult fit(Context context, DataMatrix data, int clusters) {
    return create()
        .fit(
            MethodRequest.of(
                data,
                data.moments(Workers.serial()),
                Preprocessing.NONE,
                clusters,
                new Seed(1),
                context));
  }

  @Test
  public void solvesAnEasyCaseAndNeverSelectsAConstant() {
    Matrix data = DRAW.matrix();
    IntStream.range(0, data.rows())
        .forEach(i -> data.set(i, FEATURES - 1, i % 2 == 0 ? 0.3 : 0.1 + 0.2));
    double[] before = data.values().clone();
    MethodResult result = fit(context(), data, 2);
    assertEquals(DRAW.truth(), result.partition(), "the clusters of an easy case are wrong");
    assertTrue(
        Arrays.stream(result.selection().features()).anyMatch(j -> j < 10),
        "no signal feature was selected");
    assertTrue(
        Arrays.stream(result.selection().features()).noneMatch(j -> j == FEATURES - 1),
        "a constant feature was selected");
    assertEquals(
        FEATURES,
        result.selection().posterior().length,
        "the posterior needs a value for each feature");
    assertEquals(
        DRAW.truth(),
        KMeans.improve(result.projection().apply(data, Workers.serial()), result.partition()),
        "the projection does not separate the clusters");
    assertArrayEquals(before, data.values(), "the data were changed");
  }

  @Test
  public void ignoresUnitsAndOffsets() {
    Matrix moved =
        Matrix.wrap(
            DRAW.rows(),
            FEATURES,
            Arrays.stream(DRAW.matrix().values()).map(x -> (x + 1e6) * 1e-20).toArray());
    assertEquals(
        DRAW.truth(),
        fit(context(), moved, 2).partition(),
        "other units and an offset changed the clusters");
  }

  @Test
  public void labelsEverySampleOfTinyData() {
    MethodResult result =
        fit(context(), Matrix.wrap(4, 2, new double[] {0, 1, 1, 1, 9, 8, 8, 9}), 2);
    assertEquals(4, result.partition().samples(), "not every sample has a label");
    assertTrue(result.projection().dimensions() > 0, "the projection has no dimension");
  }

  @Test
  public void threadsChangeNothing() {
    Matrix data = Simulation.of(300, 5, 25, 25).draw(new Seed(2)).matrix();
    assertSameOnAnyThreads(
        context -> {
          MethodResult result = fit(context, data, 2);
          return List.of(result.partition(), Arrays.toString(result.selection().posterior()));
        });
  }
}
