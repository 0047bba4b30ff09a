package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.RewardRequest;
import io.tvs.api.spi.RewardTest;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Centroids;
import io.tvs.tests.Fixtures;
import io.tvs.tests.RewardTestContract;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RewardSignalTest {
  /** Levene's idea: a test of the means of the absolute values. */
  private static final class Spreads implements RewardTest {
    @Override
    public String id() {
      return "spreads";
    }

    @Override
    public String description() {
      return "A test of variances";
    }

    @Override
    public Session open(Context context) {
      Session means = context.plugins().get(RewardTest.class, "mean-difference").open(context);
      return request -> {
        Matrix values =
            request
                .data()
                .values()
                .gatherRows(Vectors.range(request.partition().samples()), Workers.serial());
        Matrix sizes = Centroids.residuals(values, request.partition());
        Arrays.setAll(sizes.values(), e -> Math.abs(sizes.values()[e]));
        return means.pValues(
            RewardRequest.of(
                Fixtures.untransformed(sizes),
                request.features(),
                request.partition(),
                request.level(),
                request.seed()));
      };
    }
  }

  private static class Shifted extends RewardTestContract {
    @Override
    protected RewardTest create() {
      return new Spreads();
    }
  }

  private static final class Stretched extends Shifted {
    @Override
    protected Matrix withSignal(Matrix noise, Partition clusters) {
      Arrays.setAll(
          noise.values(), e -> noise.values()[e] * (1 + 3 * clusters.label(e / noise.columns())));
      return noise;
    }
  }

  @Test
  void aTestOfVariancesPassesOnItsOwnSignalAndIsToldHowOtherwise() {
    assertDoesNotThrow(new Stretched()::rewardsFeaturesThatSeparateClusters);
    assertTrue(
        assertThrows(AssertionError.class, new Shifted()::rewardsFeaturesThatSeparateClusters)
            .getMessage()
            .contains("override withSignal"));
  }
}
