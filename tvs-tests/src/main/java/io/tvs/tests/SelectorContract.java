package io.tvs.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.SelectorRequest;
import io.tvs.api.spi.SelectorRound;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What every {@link Selector} promises. */
public abstract class SelectorContract extends PluginContract<Selector> {
  private static final int FEATURES = 200;

  /** The even columns; the first five of them are signal. */
  private static final int[] ELIGIBLE = IntStream.range(0, FEATURES / 2).map(j -> 2 * j).toArray();

  protected SelectorContract() {}

  private Selection run(Context context, boolean signal) {
    Selector.Session session =
        create()
            .open(new SelectorRequest(FEATURES, ELIGIBLE, 0.6, new Seed(1), context, new int[0]));
    Simulation.Draw draw = Simulation.of(FEATURES, signal ? 10 : 0, 30, 30).draw(new Seed(1));
    SelectorRound round = new Scripted(Fixtures.untransformed(draw.matrix()), draw.truth(), signal);
    for (int t = 0; t < 60; t++) {
      assertEligible(session.next(round));
    }
    Selection selection = session.conclude();
    assertEligible(selection.features());
    assertArrayEquals(
        selection.features(), session.conclude().features(), "concluding changed the state");
    return selection;
  }

  @Test
  public void settlesOnTheFeaturesThatPass() {
    Selection selection = run(context(), true);
    assertArrayEquals(
        new int[] {0, 2, 4, 6, 8},
        selection.features(),
        "the selection is not the features that pass");
    assertEquals(
        FEATURES, selection.posterior().length, "the posterior needs a value for each feature");
    assertTrue(
        Arrays.stream(selection.posterior()).allMatch(p -> p >= 0 && p <= 1),
        "a posterior lies outside [0, 1]");
    assertTrue(
        selection.posterior()[0] > selection.posterior()[10],
        "a feature that passes has no higher posterior than one that fails");
  }

  @Test
  public void selectsNothingWhenNothingPasses() {
    assertEquals(
        0, run(context(), false).features().length, "features were selected although none passed");
  }

  @Test
  public void threadsChangeNothing() {
    assertSameOnAnyThreads(context -> Arrays.toString(run(context, true).posterior()));
  }

  private static void assertEligible(int[] features) {
    assertArrayEquals(
        Arrays.stream(features).filter(j -> j % 2 == 0).distinct().sorted().toArray(),
        features,
        "features must be eligible, distinct and in increasing order");
  }

  private record Scripted(Representation data, Partition partition, boolean signal)
      implements SelectorRound {
    @Override
    public double[] pValues(int[] features, double level) {
      assertEligible(features);
      return Arrays.stream(features).mapToDouble(j -> signal && j < 10 ? 1e-9 : 0.9).toArray();
    }
  }
}
