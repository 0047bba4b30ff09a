package io.tvs.core.rows;

import io.tvs.api.Matrix;

/**
 * Every row of a group, under a rule.
 *
 * @param ids in increasing order
 * @param points the rows in the rule's projection
 */
public record LabelledRows(int[] ids, Labels labels, Matrix points) {}
