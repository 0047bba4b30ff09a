package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.api.Missing;
import io.tvs.io.table.Categories;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * What the first pass finds in some partitions. A set of features is kept as the words of a BitSet,
 * which Kryo would not write whole.
 */
final class Survey implements Serializable {
  private static final long serialVersionUID = 2;

  /** Each partition's rows before the first that cannot be used. */
  private final TreeMap<Integer, Long> rows = new TreeMap<>();

  private final TreeMap<Integer, Sample> refused = new TreeMap<>();
  private final List<TreeSet<String>> levels = new ArrayList<>();
  private long[] occurring = new long[0];
  private long[] incomplete = new long[0];
  private long incompleteRows;
  private long nonzeros;

  static Survey of(int partition, Iterator<Sample> samples, RowCheck check) {
    Survey survey = new Survey();
    check.roles().categorical().forEach(unused -> survey.levels.add(new TreeSet<>()));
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
    IntStream.range(0, levels.size()).forEach(c -> addLevel(c, sample.fact(c)));
  }

  private void addLevel(int column, String level) {
    if (!level.isEmpty() && levels.get(column).size() <= Categories.MOST_LEVELS) {
      levels.get(column).add(level);
    }
  }

  Survey add(Survey other) {
    rows.putAll(other.rows);
    refused.putAll(other.refused);
    while (refused.size() > 1) {
      refused.pollLastEntry();
    }
    IntStream.range(0, levels.size())
        .forEach(c -> other.levels.get(c).forEach(level -> addLevel(c, level)));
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
      if (levels.get(c).size() > Categories.MOST_LEVELS) {
        throw Categories.tooManyLevels(
            check.roles().categorical().get(c), "at least " + levels.get(c).size());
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

  List<List<String>> levels() {
    return levels.stream().map(List::copyOf).toList();
  }

  long nonzeros() {
    return nonzeros;
  }
}
