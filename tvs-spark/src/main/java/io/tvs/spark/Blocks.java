package io.tvs.spark;

import io.tvs.api.Matrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.Seed;
import io.tvs.api.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/** Turns Spark vectors into matrices, so that executors run the bulk passes of tvs-api. */
final class Blocks {
  /** Stored cells in a block: 8 MB of doubles. */
  private static final int CELLS = 1 << 20;

  private static final int MOST_ROWS = 4096;

  private Blocks() {}

  /** Returns the rows in blocks, in order. */
  static Iterator<List<Sample>> of(Iterator<Sample> samples) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return samples.hasNext();
      }

      @Override
      public List<Sample> next() {
        List<Sample> block = new ArrayList<>();
        for (long cells = 0; samples.hasNext() && cells < CELLS && block.size() < MOST_ROWS; ) {
          Sample next = samples.next();
          block.add(next);
          cells += next.vector().numActives();
        }
        return block;
      }
    };
  }

  /** Maps each item as it is taken, so that a partition is never held whole. */
  static <T, R> Iterator<R> map(Iterator<T> items, Function<T, R> change) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return items.hasNext();
      }

      @Override
      public R next() {
        return change.apply(items.next());
      }
    };
  }

  static boolean areSparse(long nonzeros, long rows, int width) {
    return 2.0 * nonzeros <= (double) rows * width;
  }

  /** Returns a sparse matrix if most values are zero, however the vectors store them. */
  static RowMatrix matrix(List<Sample> samples) {
    int width = samples.get(0).vector().size();
    long nonzeros = samples.stream().mapToLong(sample -> sample.vector().numNonzeros()).sum();
    if (!areSparse(nonzeros, samples.size(), width)) {
      return Matrix.of(
          samples.stream().map(sample -> sample.vector().toArray()).toArray(double[][]::new));
    }
    int[] starts = new int[samples.size() + 1];
    int[] indices = new int[Math.toIntExact(nonzeros)];
    double[] values = new double[indices.length];
    for (int i = 0, at = 0; i < samples.size(); i++) {
      Vector vector = samples.get(i).vector();
      double[] stored = stored(vector);
      for (int e = 0; e < stored.length; e++) {
        if (stored[e] != 0) {
          indices[at] = column(vector, e);
          values[at++] = stored[e];
        }
      }
      starts[i + 1] = at;
    }
    return SparseMatrix.wrap(width, starts, indices, values);
  }

  /** Returns a hash of the values, which is the same for a dense vector and its sparse copy. */
  static long hash(Vector vector) {
    double[] values = stored(vector);
    Seed hash = new Seed(0);
    for (int e = 0; e < values.length; e++) {
      if (values[e] != 0) {
        hash = hash.split(Double.doubleToLongBits(values[e])).split(column(vector, e));
      }
    }
    return hash.value();
  }

  /** Changes each stored value by a function that keeps zeros. */
  static Sample changed(Sample sample, DoubleUnaryOperator change) {
    double[] values = Arrays.stream(stored(sample.vector())).map(change).toArray();
    return sample.withVector(
        sample.vector() instanceof SparseVector sparse
            ? Vectors.sparse(sparse.size(), sparse.indices(), values)
            : Vectors.dense(values));
  }

  static double[] stored(Vector vector) {
    return vector instanceof SparseVector sparse ? sparse.values() : vector.toArray();
  }

  /** Returns the column of an entry of {@link #stored}. */
  static int column(Vector vector, int entry) {
    return vector instanceof SparseVector sparse ? sparse.indices()[entry] : entry;
  }
}
