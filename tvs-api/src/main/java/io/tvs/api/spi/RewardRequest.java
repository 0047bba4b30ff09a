package io.tvs.api.spi;

import io.tvs.api.Partition;
import io.tvs.api.Seed;

/**
 * One round of tests.
 *
 * @param data the transformed data; its {@code values} are the same object for as long as they stay
 *     the same
 * @param features the columns to test, none of them constant
 * @param level the smallest p-value that the selector needs to tell from those above it
 */
public record RewardRequest(
    Representation data, int[] features, Partition partition, double level, Seed seed) {}
