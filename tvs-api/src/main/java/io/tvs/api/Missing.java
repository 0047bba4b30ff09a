package io.tvs.api;

import java.util.Locale;

/** What becomes of a missing value. */
public enum Missing {
  /** A reader refuses the file, naming the place. */
  ERROR,

  /** {@link #LOW} if the missing values go with low values, and otherwise {@link #MEAN}. */
  AUTO,

  /**
   * The value is unknown, and a fit rests on the values observed. A reader's matrix has the mean of
   * the feature's other values there.
   */
  MEAN,

  /** The value was below detection. */
  LOW,

  /** The value is 0. */
  ZERO,

  /** A reader leaves out every feature that has one. */
  DROP_FEATURES,

  /** A reader leaves out every sample that has one. */
  DROP_SAMPLES,

  /** It stays as NaN, with no meaning given. A fit refuses it, and a model applies its own rule. */
  KEEP;

  /** Returns the name used on the command line and in files. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns whether a fit or a model fills such a value from what it learnt. */
  public boolean isImputed() {
    return this == AUTO || this == MEAN || this == LOW;
  }

  /** Returns the rule that some settings give. */
  public static Missing given(Settings settings) {
    return valueOf(
        settings.text(Setting.MISSING).orElseThrow().toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
