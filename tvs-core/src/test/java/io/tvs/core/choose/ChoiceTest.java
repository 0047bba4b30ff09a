package io.tvs.core.choose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.core.Fixtures;
import io.tvs.core.rows.Guides;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

class ChoiceTest {
  /** A null is a finding that must not be asked for, since it is costly and cannot matter. */
  private record Case(
      int gapParts,
      Boolean guides,
      Boolean clouds,
      Boolean ends,
      Boolean independent,
      Boolean wide,
      Integer parts,
      Boolean sparse,
      Boolean nests,
      Boolean hidden)
      implements Choice.Findings {
    @Override
    public boolean gapsFollowGuides() {
      return guides;
    }

    @Override
    public boolean partsAreClouds() {
      return clouds;
    }

    @Override
    public boolean partsEndInClouds() {
      return ends;
    }

    @Override
    public boolean gapsAreWide() {
      return wide;
    }

    @Override
    public boolean noiseIsIndependent() {
      return independent;
    }

    @Override
    public int pilotParts() {
      return parts;
    }

    @Override
    public boolean pilotIsSparse() {
      return sparse;
    }

    @Override
    public boolean pilotHonoursGaps() {
      return nests;
    }

    @Override
    public boolean hidesSparseClusters() {
      return hidden;
    }
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # kind, K, gaps, guides, clouds, ends, independent, wide, parts, sparse, nests, choice
          PART,   1,  1,      ,      ,      ,      ,      ,   ,      ,      , ONE_CLUSTER
          PART,   1,  2,      ,      ,      ,      ,      ,   ,      ,      , GAPS
          PART,   3,  2,      ,      ,      ,      ,      ,   ,      ,      , GAPS
          PART,   2,  1,      ,      ,      ,      ,      ,   ,      ,      , PILOTS
          GIVEN,  2,  1,      ,      ,      ,      ,      ,   ,      ,      , PILOTS
          FREE,   2,  1,      ,      ,      ,      ,      ,   ,      ,      , PILOTS
          GIVEN,  2,  2, false,      ,      ,      ,      ,   ,      ,      , PILOTS
          GIVEN,  5,  5,  true, false,      ,      ,      ,   ,      ,      , PILOTS
          FREE,   2, 30,  true, false,      ,      ,      ,   ,      ,      , PILOTS
          GIVEN, 11,  6,  true, false,      ,      ,      ,   ,      ,      , PILOTS
          GIVEN, 12,  6,  true, false, false,      ,      ,   ,      ,      , PILOTS
          GIVEN, 12,  6,  true, false,  true,      ,      ,   ,      ,      , GAPS
          GIVEN, 12,  2,  true,  true,      ,      ,      ,   ,      ,      , GAPS
          FREE,   2, 12,  true,  true,      ,      ,      ,   ,      ,      , GAPS
          GIVEN, 11, 11,  true,  true,      , false,  true,   ,      ,      , GAPS
          GIVEN, 11, 11,  true,  true,      , false, false, 11,      ,  true, PILOTS
          GIVEN,  3,  3,  true,  true,      ,  true,      ,  3,      ,  true, PILOTS
          GIVEN,  3,  3,  true,  true,      ,  true,      ,  3,      , false, GAPS
          GIVEN,  4,  3,  true,  true,      ,  true,      ,  4,  true,  true, PILOTS
          GIVEN,  4,  3,  true,  true,      ,  true,      ,  4, false,      , GAPS
          GIVEN,  2,  3,  true,  true,      ,  true,      ,  2,      ,  true, PILOTS
          FREE,   2,  3,  true,  true,      ,  true,      ,  2,      ,      , GAPS
          FREE,   2,  3,  true,  true,      ,  true,      ,  3,      ,  true, PILOTS
          """)
  void followsTheTable(ArgumentsAccessor row) {
    Case found =
        new Case(
            row.getInteger(2),
            row.getBoolean(3),
            row.getBoolean(4),
            row.getBoolean(5),
            row.getBoolean(6),
            row.getBoolean(7),
            row.getInteger(8),
            row.getBoolean(9),
            row.getBoolean(10),
            null);
    assertEquals(
        row.get(11, Choice.class),
        Choice.of(new Target(row.get(0, Target.Kind.class), row.getInteger(1)), found));
  }

  @ParameterizedTest
  @CsvSource({"2, , GAPS", "1, true, PILOTS", "1, false, ONE_CLUSTER"})
  void aTightPartWithNoGapIsSplitOnlyIfItHidesSparseClusters(
      int gaps, Boolean hidden, Choice choice) {
    assertEquals(
        choice,
        Choice.of(
            new Target(Target.Kind.TIGHT_PART, 2),
            new Case(gaps, null, null, null, null, null, null, null, null, hidden)));
  }

  @Test
  void partitionsNestIfEveryCoarseClusterIsMadeUpWhole() {
    assertTrue(Nesting.holds(Fixtures.blocks(50, 40, 10), Fixtures.blocks(90, 10)));
    assertTrue(Nesting.holds(Fixtures.blocks(90, 10), Fixtures.blocks(50, 40, 10)));
    assertTrue(Nesting.holds(Fixtures.blocks(92, 8), Fixtures.blocks(90, 10)));
    assertFalse(Nesting.holds(Fixtures.blocks(93, 7), Fixtures.blocks(90, 10)));
    assertFalse(Nesting.holds(Fixtures.blocks(45, 55), Fixtures.blocks(97, 3)));
  }

  @Test
  void partsFollowTheGuidesIfNineInTenFitThemAsFinerOrAsCoarser() {
    Guides guides = Guides.of(Fixtures.blocks(10, 10).labels());
    assertTrue(Proposals.nest(guides, Fixtures.blocks(5, 5, 5, 5)));
    assertTrue(Proposals.nest(guides, Fixtures.blocks(20, 1)));
    assertTrue(Proposals.nest(guides, Fixtures.blocks(8, 12)));
    assertFalse(Proposals.nest(guides, Fixtures.blocks(7, 13)));
  }
}
