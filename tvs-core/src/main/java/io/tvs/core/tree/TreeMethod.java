package io.tvs.core.tree;

import io.tvs.api.spi.ClusteringMethod;

/** A method that grows its own tree of splits. */
public interface TreeMethod {
  Tree grow(GroupSampler sampler);

  /**
   * Returns the splits that {@link #grow} would make, given the tree of the same rows when K was
   * free.
   */
  default Tree regrow(Tree free, GroupSampler sampler) {
    return grow(sampler);
  }

  /** Returns how a method grows its tree. Unless it says, that is one split of all the rows. */
  static TreeMethod of(ClusteringMethod method) {
    return method instanceof TreeMethod own ? own : sampler -> MethodTree.of(method, sampler);
  }
}
