package io.tvs.core.propose.sparse;

import io.tvs.api.Partition;

/**
 * A partition with its evidence.
 *
 * @param evidence the log Bayes factor against no clusters, after paying for the choice of labels
 *     and features
 * @param between each screened feature's between-cluster sum of squares, as the slab takes it
 * @param explained the between-cluster sum of squares of the whole screen
 */
public record Scored(
    String origin,
    Partition partition,
    double evidence,
    double[] between,
    double explained,
    SpikeAndSlab slab) {}
