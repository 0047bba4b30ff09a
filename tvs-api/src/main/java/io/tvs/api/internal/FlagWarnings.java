package io.tvs.api.internal;

import java.util.List;
import java.util.Optional;

/** The wording of warnings about flagged samples. */
public final class FlagWarnings {
  /** A familiar sample is flagged about once in a hundred, so this share of flags is no chance. */
  public static final double MANY = 0.1;

  private FlagWarnings() {}

  /** Returns a warning if many of some number of samples are unfamiliar. */
  public static Optional<String> unfamiliar(List<String> ids, int samples) {
    return ids.size() > MANY * samples
        ? Optional.of(
            ids.size()
                + " of the "
                + samples
                + " samples are unfamiliar: they may be of a type that the model never saw, or on"
                + " another scale. Do not trust their clusters: "
                + NameMatch.some(ids)
                + ".")
        : Optional.empty();
  }
}
