package io.tvs.api.spi;

/** Decides, round by round, which features to test and which to cluster on. */
public interface Selector extends Plugin {
  Session open(SelectorRequest request);

  /** Returns whether the selection depends on ε, so that a grid of values is worth trying. */
  default boolean usesEpsilon() {
    return false;
  }

  /** What one run has learnt. Features are column numbers, in increasing order. */
  interface Session {
    /** Runs one round's tests, learns from them, and returns the features to cluster on. */
    int[] next(SelectorRound round);

    /** Returns the answer on the evidence so far, and changes nothing. */
    Selection conclude();
  }
}
