package io.tvs.spark;

import io.tvs.api.InputException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Iterator;
import java.util.TreeMap;
import org.apache.spark.ml.linalg.Vector;

/** What one pass finds in some partitions. */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1;

  /** Each partition's rows before the first that cannot be used. */
  private final TreeMap<Integer, Long> rows = new TreeMap<>();

  private final TreeMap<Integer, Sample> refused = new TreeMap<>();

  /** The words of a BitSet, which Kryo would not write whole. */
  private long[] occurring = new long[0];

  private long nonzeros;
  private boolean negative;

  static Survey of(int partition, Iterator<Sample> samples, FeatureNames names, boolean counts) {
    Survey survey = new Survey();
    BitSet occurring = new BitSet();
    long rows = 0;
    for (; samples.hasNext(); rows++) {
      Sample sample = samples.next();
      if (Blocks.problem(sample.unchecked(), names, counts).isPresent()) {
        survey.refused.put(partition, sample);
        break;
      }
      Vector vector = sample.vector();
      double[] values = Blocks.stored(vector);
      for (int e = 0; e < values.length; e++) {
        if (values[e] != 0) {
          occurring.set(Blocks.column(vector, e));
          survey.nonzeros++;
          survey.negative |= values[e] < 0;
        }
      }
    }
    survey.rows.put(partition, rows);
    survey.occurring = occurring.toLongArray();
    return survey;
  }

  Survey add(Survey other) {
    rows.putAll(other.rows);
    refused.putAll(other.refused);
    while (refused.size() > 1) {
      refused.pollLastEntry();
    }
    BitSet either = BitSet.valueOf(occurring);
    either.or(BitSet.valueOf(other.occurring));
    occurring = either.toLongArray();
    nonzeros += other.nonzeros;
    negative |= other.negative;
    return this;
  }

  /** Refuses the first row that cannot be used, if there is one. */
  void requireSound(FeatureNames names, boolean counts) {
    refused.forEach(
        (partition, sample) -> {
          throw new InputException(
              (sample.id().isEmpty()
                      ? "row " + (starts()[partition + 1] + 1)
                      : "sample '" + sample.id() + "'")
                  + ": "
                  + Blocks.problem(sample.unchecked(), names, counts).orElseThrow());
        });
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

  long nonzeros() {
    return nonzeros;
  }

  boolean hasNegatives() {
    return negative;
  }
}
