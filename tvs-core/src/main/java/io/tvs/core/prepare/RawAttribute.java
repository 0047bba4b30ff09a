package io.tvs.core.prepare;

import io.tvs.api.spi.TableColumns;
import io.tvs.numerics.support.linear.Vectors;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** An attribute in some rows, as it was read. */
final class RawAttribute {
  /**
   * One attribute determines another if it leaves at most this share of the changes that chance
   * gives.
   */
  private static final double SLIPS = 0.05;

  /** With fewer changes to be expected, none might occur by chance. */
  private static final int LEAST_CHANGES = 20;

  final TableColumns.Kind kind;
  final int[] columns;

  /** A number, or the place of a level among the columns; NaN if it is missing. */
  final double[] values;

  /** The rows that have a value, in its order. */
  private final int[] order;

  private final int distinct;

  /** The chance that two rows have different values. */
  private final double diversity;

  RawAttribute(TableColumns.Kind kind, int[] columns, double[] values) {
    this.kind = kind;
    this.columns = columns;
    this.values = values;
    // Rows with one value are in a random order, so that neighbours agree only by chance.
    int[] known = IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
    Vectors.shuffle(known, new SplittableRandom(1));
    order = Vectors.pick(known, Vectors.descending(Vectors.pick(values, known)));
    int runs = 0;
    double alike = 0;
    for (int from = 0, to = 0; from < order.length; from = to, runs++) {
      while (to < order.length && values[order[to]] == values[order[from]]) {
        to++;
      }
      alike += (to - from) * (to - from - 1.0);
    }
    distinct = runs;
    diversity = 1 - alike / Math.max(1, order.length * (order.length - 1.0));
  }

  int distinct() {
    return distinct;
  }

  boolean isCategory() {
    return kind == TableColumns.Kind.CATEGORY;
  }

  /**
   * Returns whether another attribute is a function of this one. Along this one's order it then
   * changes only between levels or, as an age band does with age, once for each of its own values.
   */
  boolean determines(RawAttribute other) {
    int allowed = isCategory() ? 0 : other.distinct - 1;
    double most = allowed + SLIPS * (order.length * other.diversity - allowed);
    if (order.length * other.diversity - allowed < LEAST_CHANGES) {
      return false;
    }
    int pairs = 0;
    int changes = 0;
    int last = -1;
    for (int r = 0; r < order.length && changes <= most; r++) {
      int i = order[r];
      if (!Double.isNaN(other.values[i])) {
        if (last >= 0 && (!isCategory() || values[last] == values[i])) {
          pairs++;
          changes += other.values[last] == other.values[i] ? 0 : 1;
        }
        last = i;
      }
    }
    double chance = pairs * other.diversity - allowed;
    return chance >= LEAST_CHANGES && changes - allowed <= SLIPS * chance;
  }

  /** Returns the levels of a category that have a column. */
  List<Indicator> levels() {
    return IntStream.range(0, isCategory() ? columns.length : 0)
        .mapToObj(level -> Indicator.of(columns[level], values, level))
        .toList();
  }
}
