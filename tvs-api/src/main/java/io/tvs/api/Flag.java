package io.tvs.api;

import java.util.Locale;

/** Why a sample's cluster deserves less trust than the others'. Every sample still has one. */
public enum Flag {
  NONE,
  /** It has no value but zero, where the others have many; or nearly all its values are missing. */
  EMPTY,
  /** It lies far from the rest, and in no group. */
  OUTLIER,
  /** It is a later copy of another sample. */
  DUPLICATE,
  /** It is unlike the samples that a model was fitted to. */
  UNFAMILIAR;

  /** Returns the word in labels.csv, which is blank for {@link #NONE}. */
  public String id() {
    return this == NONE ? "" : name().toLowerCase(Locale.ROOT);
  }
}
