package io.tvs.core.rows;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * How some held rows stand to all the rows of a fit.
 *
 * @param id the id by which rules know each held row
 * @param weight how many rows each stands for
 */
public record Origin(IntUnaryOperator id, IntToDoubleFunction weight) {
  /** The held rows are all that there are. */
  public static final Origin WHOLE = new Origin(row -> row, row -> 1);
}
