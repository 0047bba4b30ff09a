package io.tvs.core.divide;

import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Round;
import io.tvs.api.spi.MethodResult;
import java.util.List;
import java.util.Optional;

/**
 * One group's division into parts.
 *
 * @param parts of the group's rows
 * @param projection the space in which the parts are compact
 * @param selected the columns that tell the parts apart, in increasing order
 * @param trace the rounds of its loop
 * @param proof the split's SDP, which is certified if the split is the first
 */
record Split(
    Partition parts, Projection projection, int[] selected, List<Round> trace, Proof proof) {
  /** Returns the split that a method made of all the rows. */
  static Split of(FirstSplit first) {
    MethodResult found = first.found();
    return new Split(
        found.partition(),
        found.projection(),
        found.selection().features(),
        found.trace(),
        first.proof(
            Optional.of(
                "the first split, of all samples into "
                    + found.partition().clusters()
                    + " groups")));
  }
}
