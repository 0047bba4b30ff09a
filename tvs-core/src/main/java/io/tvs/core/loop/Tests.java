package io.tvs.core.loop;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardRequest;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.SelectorRound;
import java.util.Arrays;

/** One round's reward tests, with a check on what the plug-in returns. */
public record Tests(
    String id, RewardTest.Session session, Representation data, Partition partition, Seed seed)
    implements SelectorRound {
  @Override
  public double[] pValues(int[] features, double level) {
    double[] values = session.pValues(new RewardRequest(data, features, partition, level, seed));
    if (values.length != features.length
        || !Arrays.stream(values).allMatch(p -> p >= 0 && p <= 1)) {
      throw new IllegalStateException(
          "the reward test '" + id + "' must give one p-value in [0, 1] for each feature");
    }
    return values;
  }
}
