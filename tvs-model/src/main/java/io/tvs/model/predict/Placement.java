package io.tvs.model.predict;

import io.tvs.api.Flag;
import io.tvs.api.Matrix;
import java.util.List;
import java.util.Optional;

/**
 * What a model says of some rows, each by its own values.
 *
 * @param fitted each row's fitted cluster, from 0
 * @param labels each row's cluster once merged, from 1
 * @param probabilities n × K, if they were asked for. They allow for no flag, depth or missing
 *     value
 */
public record Placement(
    int[] fitted,
    int[] labels,
    double[] confidence,
    List<Flag> flags,
    Optional<Matrix> probabilities,
    List<String> warnings) {}
