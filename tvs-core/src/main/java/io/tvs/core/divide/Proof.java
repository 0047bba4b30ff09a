package io.tvs.core.divide;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.SdpSolution;
import java.util.Optional;

/**
 * The problem that a result's certificate is about.
 *
 * @param tolerance to which it is solved, unless the method has solved it
 * @param solution its solve with a bound, if the method ran one
 * @param covers words for the problem, if it is less than the whole answer
 */
public record Proof(
    Matrix points,
    Partition partition,
    double tolerance,
    Optional<SdpSolution> solution,
    Optional<String> covers) {}
