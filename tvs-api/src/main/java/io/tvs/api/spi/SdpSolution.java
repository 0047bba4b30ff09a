package io.tvs.api.spi;

import io.tvs.api.Partition;

/**
 * A solved SDP, in the units of the centred factor.
 *
 * @param partition the rounded solution, with exactly K clusters
 * @param objective ⟨YYᵀ, Z⟩ at the last iterate
 * @param upperBound a proven bound on the optimum, converged or not; may be infinite if none was
 *     asked for
 * @param partitionObjective the between-cluster sum of squares of the partition
 */
public record SdpSolution(
    Partition partition,
    double objective,
    double upperBound,
    double partitionObjective,
    boolean converged,
    int iterations) {}
