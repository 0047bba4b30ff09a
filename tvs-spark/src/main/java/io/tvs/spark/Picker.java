package io.tvs.spark;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** Takes some places of a vector, in a given order. A sparse vector costs only what it stores. */
final class Picker implements Serializable {
  private static final long serialVersionUID = 1;

  private final int[] columns;
  private transient volatile int @Nullable [] inverse;

  Picker(int[] columns) {
    this.columns = columns;
  }

  Sample apply(Sample sample) {
    return sample.withVector(apply(sample.vector()));
  }

  private Vector apply(Vector vector) {
    if (!(vector instanceof SparseVector sparse)) {
      return Vectors.dense(io.tvs.numerics.support.linear.Vectors.pick(vector.toArray(), columns))
          .compressed();
    }
    int[] places = places();
    // The new place in the high half, and the entry in the low one, so that sorting orders both.
    long[] kept = new long[sparse.indices().length];
    int count = 0;
    for (int e = 0; e < kept.length; e++) {
      int column = sparse.indices()[e];
      if (column < places.length && places[column] >= 0) {
        kept[count++] = (long) places[column] << Integer.SIZE | e;
      }
    }
    Arrays.sort(kept, 0, count);
    int[] indices = new int[count];
    double[] values = new double[count];
    for (int e = 0; e < count; e++) {
      indices[e] = (int) (kept[e] >> Integer.SIZE);
      values[e] = sparse.values()[(int) kept[e]];
    }
    return Vectors.sparse(columns.length, indices, values);
  }

  private int[] places() {
    int[] places = inverse;
    if (places == null) {
      places = new int[Arrays.stream(columns).max().orElse(0) + 1];
      Arrays.fill(places, -1);
      for (int c = 0; c < columns.length; c++) {
        places[columns[c]] = c;
      }
      inverse = places;
    }
    return places;
  }
}
