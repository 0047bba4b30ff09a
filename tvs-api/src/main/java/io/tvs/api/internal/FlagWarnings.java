package io.tvs.api.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The wording of warnings about flagged samples. */
public final class FlagWarnings {
  /** A familiar sample is flagged about once in a hundred, so this share of flags is no chance. */
  private static final double MANY = 0.1;

  private FlagWarnings() {}

  /** Returns the ids of the samples that have a flag. */
  public static <F extends Enum<F>> List<String> flagged(List<String> ids, List<F> flags, F flag) {
    return IntStream.range(0, flags.size())
        .filter(i -> flags.get(i) == flag)
        .mapToObj(ids::get)
        .toList();
  }

  /** Returns a warning if many of the samples have the flag that marks them as unfamiliar. */
  public static <F extends Enum<F>> Optional<String> unfamiliar(
      List<String> all, List<F> flags, F flag) {
    List<String> ids = flagged(all, flags, flag);
    int samples = all.size();
    return ids.size() > MANY * samples
        ? Optional.of(
            ids.size()
                + " of the "
                + samples
                + " samples are unfamiliar. They may be of a type that the model never saw, or on"
                + " another scale. Do not trust their clusters: "
                + NameMatch.some(ids)
                + ".")
        : Optional.empty();
  }
}
