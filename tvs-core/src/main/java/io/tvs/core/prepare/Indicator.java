package io.tvs.core.prepare;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The rows that have a level, and those of which it is known that they lack it. */
record Indicator(int column, BitSet present, BitSet absent) {
  /**
   * Two levels are one if they differ in at most this share of their rows, which allows for slips.
   */
  private static final double SLIPS = 0.02;

  /** Rarer levels fall on the same rows by chance, and matter little. */
  private static final int LEAST_ROWS = 10;

  /** The level is present where a value is {@code mark}, and unknown where it is NaN. */
  static Indicator of(int column, double[] values, double mark) {
    long[] present = new long[values.length / Long.SIZE + 1];
    long[] absent = new long[present.length];
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        (values[i] == mark ? present : absent)[i / Long.SIZE] |= 1L << (i % Long.SIZE);
      }
    }
    return new Indicator(column, BitSet.valueOf(present), BitSet.valueOf(absent));
  }

  /**
   * Gathers columns of which no row has two, as one-hot coding makes them, with or without a first
   * level. The commonest go first, and each joins the fullest set that it can.
   */
  static List<List<Indicator>> fold(List<Indicator> columns) {
    List<List<Indicator>> sets = new ArrayList<>();
    List<BitSet> taken = new ArrayList<>();
    for (Indicator next :
        columns.stream()
            .sorted(Comparator.comparingInt(one -> -one.present.cardinality()))
            .toList()) {
      int set =
          IntStream.range(0, sets.size())
              .boxed()
              .filter(s -> !taken.get(s).intersects(next.present))
              .max(Comparator.comparingInt(s -> taken.get(s).cardinality()))
              .orElse(sets.size());
      if (set == sets.size()) {
        sets.add(new ArrayList<>());
        taken.add(new BitSet());
      }
      sets.get(set).add(next);
      taken.get(set).or(next.present);
    }
    return sets;
  }

  /** Returns whether every row has one of some levels, as far as is known. */
  static boolean areExhaustive(List<Indicator> levels) {
    BitSet none = (BitSet) levels.get(0).absent.clone();
    levels.forEach(level -> none.and(level.absent));
    return none.isEmpty();
  }

  boolean marksSameRowsAs(Indicator other) {
    int both = shared(present, other.present);
    return both >= LEAST_ROWS
        && shared(present, other.absent) + shared(absent, other.present) <= SLIPS * both;
  }

  private static int shared(BitSet first, BitSet second) {
    BitSet both = (BitSet) first.clone();
    both.and(second);
    return both.cardinality();
  }
}
