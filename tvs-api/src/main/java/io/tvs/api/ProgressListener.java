package io.tvs.api;

/** Hears how a run advances. Calls come from any of its threads, but one at a time. */
@FunctionalInterface
public interface ProgressListener {
  ProgressListener NONE = (stage, done, total) -> {};

  /** Reports {@code done} steps of at most {@code total}; a stage may end early. */
  void onProgress(String stage, int done, int total);

  /**
   * Reports roughly what share of a whole fit is done. It never falls, and is 1 only when the fit
   * has ended.
   */
  default void onFraction(double fraction) {}
}
