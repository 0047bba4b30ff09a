package io.tvs.core.tree;

/** The steps that can decide a label, in the order in which they act. */
public enum Step {
  /** The start gave the label, and the solver kept it. */
  START,
  /** The loop changed it. */
  LOOP,
  /** The mixture moved the row across a boundary. */
  MIXTURE,
  /** The cut joined the row's leaf to a larger one. */
  CUT,
  /** The row went to the best centre: no solver saw it, or the flat model placed it elsewhere. */
  CENTRES
}
