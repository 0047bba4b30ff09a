package io.tvs.api;

import java.util.List;

/** Each sample's cluster, numbered from 1, and the estimated probability that it belongs there. */
public record Prediction(
    List<String> sampleIds, int[] labels, double[] confidence, List<String> warnings) {}
