package io.tvs.core.choose;

/** What a group's loop starts from. docs/method.md has the table of cases. */
public enum Choice {
  /** The group is not split. */
  ONE_CLUSTER,
  /** The parts that gaps in the density separate. */
  GAPS,
  /** The best candidate of the broad and sparse pilots. */
  PILOTS;

  /**
   * From this many clusters on, one flat split halves large clusters before it finds small ones.
   */
  static final int MANY = 12;

  /** What is known of a group. Later questions cost more, and are asked only if they matter. */
  public interface Findings {
    /** Returns the number of parts that gaps separate. */
    int gapParts();

    /** Returns whether the known classes, if any, nest with those parts. */
    boolean gapsFollowGuides();

    /** Returns whether each of those parts is one cloud in the group's components. */
    boolean partsAreClouds();

    /** Returns whether further gaps within those parts leave single clouds. */
    boolean partsEndInClouds();

    /** Returns whether next to no row lies between those parts. */
    boolean gapsAreWide();

    /** Returns whether the features vary independently within those parts. */
    boolean noiseIsIndependent();

    /** Returns the number of parts of the pilots' best candidate. */
    int pilotParts();

    /** Returns whether that candidate rests on a few features, which the components may miss. */
    boolean pilotIsSparse();

    /** Returns whether that candidate nests with the gaps' parts. */
    boolean pilotHonoursGaps();

    /**
     * Returns whether the features vary independently, but for a few with overwhelming evidence of
     * clusters.
     */
    boolean hidesSparseClusters();
  }

  public static Choice of(Target target, Findings found) {
    int gaps = found.gapParts();
    if (target.kind() == Target.Kind.PART) {
      return gaps > 1 ? GAPS : target.parts() > 1 ? PILOTS : ONE_CLUSTER;
    }
    if (target.kind() == Target.Kind.TIGHT_PART) {
      return gaps > 1 ? GAPS : found.hidesSparseClusters() ? PILOTS : ONE_CLUSTER;
    }
    if (gaps == 1 || !found.gapsFollowGuides()) {
      return PILOTS;
    }
    if (!found.partsAreClouds()) {
      return target.parts() >= MANY && found.partsEndInClouds() ? GAPS : PILOTS;
    }
    if (Math.max(gaps, target.parts()) >= MANY
        || (!found.noiseIsIndependent() && found.gapsAreWide())) {
      return GAPS;
    }
    int parts = found.pilotParts();
    boolean allowed = parts > gaps ? found.pilotIsSparse() : parts == gaps || !target.free();
    return allowed && found.pilotHonoursGaps() ? PILOTS : GAPS;
  }
}
