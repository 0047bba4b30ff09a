package io.tvs.api;

/** Hears how a run advances. Calls come from any of its threads, but one at a time. */
@FunctionalInterface
public interface ProgressListener {
  ProgressListener NONE = (stage, done, total) -> {};

  /** Reports {@code done} steps of at most {@code total}; a stage may end early. */
  void onProgress(String stage, int done, int total);
}
