package io.tvs.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What every {@link Pilot} promises. */
public abstract class PilotContract extends PluginContract<Pilot> {
  protected PilotContract() {}

  private List<Partition> propose(Context context, Matrix data, int clusters) {
    List<Candidate> candidates =
        create()
            .propose(
                new PilotRequest(
                    data, data.moments(Workers.serial()), clusters, new Seed(1), context));
    for (Candidate candidate : candidates) {
      assertEquals(
          data.rows(), candidate.partition().samples(), "a candidate does not label every sample");
      assertEquals(
          clusters,
          candidate.partition().clusters(),
          "the wrong number of clusters in " + candidate.origin());
    }
    return candidates.stream().map(Candidate::partition).toList();
  }

  @Test
  public void itsFavouriteSolvesAnEasyCase() {
    for (int[] sizes : new int[][] {{50, 40}, {40, 40, 40}, {1500, 1000}}) {
      Simulation.Draw draw = Simulation.of(60, 12, sizes).draw(new Seed(2));
      Matrix data = draw.matrix();
      assertTrue(
          Scores.accuracy(draw.truth(), propose(context(), data, sizes.length).get(0)) >= 0.95,
          "the first candidate misses easy clusters of the sizes " + Arrays.toString(sizes));
      assertArrayEquals(draw.matrix().values(), data.values(), "the data were changed");
    }
  }

  @Test
  public void takesTinyDataAndConstantColumns() {
    Matrix data = Matrix.wrap(4, 2, new double[] {0, 7, 1, 7, 9, 7, 8, 7});
    propose(context(), data, 2)
        .forEach(
            partition ->
                assertEquals(
                    Partition.of(0, 0, 1, 1),
                    partition,
                    "two clear pairs were not found beside a constant column"));
    propose(context(), data, 4)
        .forEach(
            partition ->
                assertEquals(
                    Partition.of(0, 1, 2, 3),
                    partition,
                    "four samples in four clusters were not each alone"));
  }

  @Test
  public void threadsChangeNothing() {
    assertSameOnAnyThreads(context -> propose(context, Fixtures.gaussian(50, 2500, 3), 3));
  }
}
