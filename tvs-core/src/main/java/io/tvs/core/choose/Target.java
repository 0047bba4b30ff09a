package io.tvs.core.choose;

/**
 * How many parts a group is asked for.
 *
 * @param parts K, the least K, or the number of known classes in the group; 1 if it need not be
 *     split
 */
public record Target(Kind kind, int parts) {
  /** Who asks. */
  public enum Kind {
    /** The user gave K for all the rows. */
    GIVEN,
    /** The data choose K for all the rows. */
    FREE,
    /** The group is a part of another, and is split as far as gaps or guides call for. */
    PART,
    /**
     * As {@link #PART}, for one so much tighter than another that the search may have missed
     * clusters in it.
     */
    TIGHT_PART
  }

  public boolean free() {
    return kind == Kind.FREE;
  }
}
