package io.tvs.core.rows;

import io.tvs.api.DataMatrix;

/**
 * Some rows of a group.
 *
 * @param ids in increasing order
 * @param population how many rows the group has
 */
public record Sample(int[] ids, DataMatrix data, int population) {}
