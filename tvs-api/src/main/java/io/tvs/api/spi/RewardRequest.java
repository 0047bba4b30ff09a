package io.tvs.api.spi;

import io.tvs.api.Partition;
import io.tvs.api.Seed;

/**
 * One round of tests.
 *
 * @param data the transformed data; its {@code values} are the same object for as long as they stay
 *     the same
 * @param input the same samples and features as they were read, for a test of counts, say
 * @param features the columns to test, none of them constant
 * @param level the smallest p-value that the selector needs to tell from those above it
 */
public record RewardRequest(
    Representation data,
    InputValues input,
    int[] features,
    Partition partition,
    double level,
    Seed seed) {
  /** Returns a request whose data also stand for the input. */
  public static RewardRequest of(
      Representation data, int[] features, Partition partition, double level, Seed seed) {
    return new RewardRequest(data, InputValues.of(data::values), features, partition, level, seed);
  }
}
