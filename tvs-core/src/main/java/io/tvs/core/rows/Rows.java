package io.tvs.core.rows;

import java.util.List;

/**
 * The rows of a fit, after preparation. Every later stage reaches them through these three
 * operations, so another store need implement nothing else. A row's id is its place from 0. Lists
 * hold a whole level of the tree, which a store may serve in one pass.
 */
public interface Rows {
  /**
   * Returns a uniform sample of each group. A row that is in a small sample is in every larger one.
   *
   * @param size the most rows drawn from one group
   * @param required ids in increasing order, which join the sample of their group
   */
  List<Sample> sample(List<Group> groups, int size, int[] required);

  /** Returns the counts, sums and squares of the parts of each division. */
  List<PartSums> sum(List<Division> divisions);

  /** Returns the part of every row of a group, and its place in the rule's space. */
  LabelledRows label(Division division);
}
