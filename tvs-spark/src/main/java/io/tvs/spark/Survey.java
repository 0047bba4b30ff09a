package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.api.Setting;
import io.tvs.api.internal.LevelPool;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What the first pass finds in some partitions. A set of features is kept as the words of a BitSet,
 * which Kryo would not write whole.
 */
final class Survey implements Serializable {
  private static final long serialVersionUID = 3;

  /** The driver counts every level. A column with more names its rows, or holds free text. */
  private static final int MOST_COUNTED = 1_000_000;

  /** Each partition's rows before the first that cannot be used. */
  private final TreeMap<Integer, Long> rows = new TreeMap<>();

  private final TreeMap<Integer, Sample> refused = new TreeMap<>();

  /** For each category, how many rows have each level. */
  private final List<HashMap<String, Long>> levels = new ArrayList<>();

  private long[] occurring = new long[0];
  private long[] incomplete = new long[0];
  private long incompleteRows;
  private long nonzeros;

  static Survey of(int partition, Iterator<Sample> samples, RowCheck check) {
    Survey survey = new Survey();
    check.roles().categorical().forEach(unused -> survey.levels.add(new HashMap<>()));
    BitSet occurring = new BitSet();
    BitSet incomplete = new BitSet();
    long rows = 0;
    for (; samples.hasNext(); rows++) {
      Sample sample = samples.next();
      try {
        check.require(sample, "");
      } catch (InputException e) {
        // The row's number is known only once every partition has been counted.
        survey.refused.put(partition, sample);
        break;
      }
      BitSet missing = missing(sample, check.roles());
      incomplete.or(missing);
      survey.incompleteRows += missing.isEmpty() ? 0 : 1;
      if (missing.isEmpty() || check.roles().missing() != Missing.DROP_SAMPLES) {
        survey.count(sample, occurring);
      }
    }
    survey.rows.put(partition, rows);
    survey.occurring = occurring.toLongArray();
    survey.incomplete = incomplete.toLongArray();
    return survey;
  }

  /** Returns where a row has no value. Its columns of categories follow those of its vector. */
  static BitSet missing(Sample sample, Roles roles) {
    BitSet missing = new BitSet();
    double[] values = Blocks.stored(sample.vector());
    for (int e = 0; e < values.length; e++) {
      if (Double.isNaN(values[e])) {
        missing.set(Blocks.column(sample.vector(), e));
      }
    }
    IntStream.range(0, roles.categorical().size())
        .filter(c -> sample.fact(c).isEmpty())
        .forEach(c -> missing.set(sample.vector().size() + c));
    return missing;
  }

  private void count(Sample sample, BitSet seen) {
    double[] values = Blocks.stored(sample.vector());
    for (int e = 0; e < values.length; e++) {
      if (values[e] != 0) {
        seen.set(Blocks.column(sample.vector(), e));
        nonzeros++;
      }
    }
    nonzeros += levels.size();
    IntStream.range(0, levels.size()).forEach(c -> addLevel(c, sample.fact(c), 1));
  }

  private void addLevel(int column, String level, long count) {
    if (!level.isEmpty() && levels.get(column).size() <= MOST_COUNTED) {
      levels.get(column).merge(level, count, Long::sum);
    }
  }

  Survey add(Survey other) {
    rows.putAll(other.rows);
    refused.putAll(other.refused);
    while (refused.size() > 1) {
      refused.pollLastEntry();
    }
    IntStream.range(0, levels.size())
        .forEach(c -> other.levels.get(c).forEach((level, count) -> addLevel(c, level, count)));
    occurring = union(occurring, other.occurring);
    incomplete = union(incomplete, other.incomplete);
    incompleteRows += other.incompleteRows;
    nonzeros += other.nonzeros;

    return this;
  }

  private static long[] union(long[] first, long[] second) {
    BitSet either = BitSet.valueOf(first);
    either.or(BitSet.valueOf(second));
    return either.toLongArray();
  }

  /** Refuses the first row that cannot be used, and a column with too many levels. */
  void requireSound(RowCheck check) {
    refused.forEach(
        (partition, sample) ->
            check.require(
                sample,
                sample.id().isEmpty()
                    ? "row " + (starts()[partition + 1] + 1)
                    : "sample '" + sample.id() + "'"));
    for (int c = 0; c < levels.size(); c++) {
      if (levels.get(c).size() > MOST_COUNTED) {
        throw new InputException(
            Message.of(
                Setting.CATEGORICAL,
                ": the column '"
                    + check.roles().categorical().get(c)
                    + "' has over a million levels, so it seems to name the rows. Leave it out"));
      }
    }
  }

  /** Returns the rows before each partition, and then their total. */
  long[] starts() {
    long[] starts = new long[rows.size() + 1];
    rows.forEach((partition, count) -> starts[partition + 1] = starts[partition] + count);
    return starts;
  }

  /** Returns the features that are not zero in every row. */
  int[] occurring() {
    return BitSet.valueOf(occurring).stream().toArray();
  }

  /** Returns where any row is {@link #missing} a value. */
  BitSet incomplete() {
    return BitSet.valueOf(incomplete);
  }

  long incompleteRows() {
    return incompleteRows;
  }

  /** Returns the levels of each category that a fit keeps. */
  List<List<String>> levels() {
    return levels.stream().map(LevelPool::kept).toList();
  }

  /** Returns a note for each of the named categories that keeps only some of its levels. */
  List<String> notes(List<String> columns) {
    return IntStream.range(0, levels.size())
        .filter(c -> levels.get(c).size() > LevelPool.MOST_LEVELS)
        .mapToObj(
            c ->
                LevelPool.note(columns.get(c), levels.get(c).size(), LevelPool.kept(levels.get(c))))
        .toList();
  }

  long nonzeros() {
    return nonzeros;
  }
}
