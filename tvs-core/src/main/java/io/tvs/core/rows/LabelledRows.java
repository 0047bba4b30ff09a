package io.tvs.core.rows;

import io.tvs.api.Matrix;
import io.tvs.numerics.support.partition.Labels;

/**
 * Every row of a group, under a rule.
 *
 * @param ids in increasing order
 * @param points the rows in the division's space
 */
public record LabelledRows(int[] ids, Labels labels, Matrix points) {}
