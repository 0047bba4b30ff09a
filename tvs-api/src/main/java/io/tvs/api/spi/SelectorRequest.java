package io.tvs.api.spi;

import io.tvs.api.Seed;

/**
 * The start of a selection.
 *
 * @param columns the number of features in the data
 * @param eligible the features to be tested and selected, in increasing order
 * @param epsilon the cost of selecting a feature that earns no reward, between 0 and 1
 * @param others further features that a selector may explore and select, in increasing order. The
 *     method found less in them, so the eligible ones have a head start
 */
public record SelectorRequest(
    int columns, int[] eligible, double epsilon, Seed seed, Context context, int[] others) {}
