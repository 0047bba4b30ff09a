package io.tvs.core.pilot;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.core.Fixtures;
import io.tvs.core.search.ClippedData;
import io.tvs.numerics.Scores;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SeedPilotTest {
  @Test
  void twoFeaturesOfSignalAreProposedAmongFewSamples() {
    for (int draw = 0; draw < 6; draw++) {
      Matrix data = Fixtures.cloud(60, 1500, draw);
      for (int i = 0; i < 30; i++) {
        data.add(i, 0, 3.5);
        data.add(i, 1, 3.5);
      }
      ClippedData screen =
          ClippedData.of(data, data.moments(Workers.serial()), Fixtures.context(Map.of()));
      assertTrue(
          new SeedPilot()
              .candidates(screen, 2, new Seed(1)).stream()
                  .anyMatch(
                      found -> Scores.accuracy(found.partition(), Fixtures.blocks(30, 30)) > 0.95),
          "draw " + draw);
    }
  }
}
