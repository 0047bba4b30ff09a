package io.tvs.core.paper;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.InputValues;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardRequest;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.SelectorRound;

/** One round's reward tests, as a selector may ask for them. */
record RoundOfTests(
    RewardTest.Session session,
    Representation data,
    InputValues input,
    Partition partition,
    Seed seed)
    implements SelectorRound {
  @Override
  public double[] pValues(int[] features, double level) {
    return session.pValues(new RewardRequest(data, input, features, partition, level, seed));
  }
}
