package io.tvs.core.choose;

import io.tvs.core.rows.Group;
import io.tvs.numerics.support.rows.Sketch;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * A start for the loop, on some rows of a group.
 *
 * @param ids of those rows, in increasing order
 * @param weights how many rows of the group each stands for, up to a common factor
 * @param rows reads them. They may be large, so they are read only when the loop runs
 * @param hasGaps tests whether gaps separate the start's parts
 */
public record Proposal(
    Group group,
    Source source,
    Start start,
    int[] ids,
    double[] weights,
    Supplier<Sketch> rows,
    BooleanSupplier hasGaps) {
  /** What made a split. */
  public enum Source {
    /** Gaps in the density. */
    GAPS,
    /** The broad or the sparse pilots. */
    PILOTS,
    /** The best split in two of a group with no gap, made to reach K. */
    BISECTION,
    /** A method other than the default. */
    METHOD
  }
}
