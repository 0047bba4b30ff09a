package io.tvs.spark;

import io.tvs.api.Matrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.Seed;
import io.tvs.api.SparseMatrix;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/** Turns Spark vectors into matrices, so that executors run the bulk passes of tvs-api. */
final class Blocks {
  /** Stored cells in a block: 8 MB of doubles. */
  private static final int CELLS = 1 << 20;

  private static final int MOST_ROWS = 4096;

  private Blocks() {}

  /** Hands over the vectors in blocks, in order. */
  static void forEach(Iterator<Vector> vectors, Consumer<RowMatrix> action) {
    while (vectors.hasNext()) {
      List<Vector> block = new ArrayList<>();
      for (long cells = 0; vectors.hasNext() && cells < CELLS && block.size() < MOST_ROWS; ) {
        Vector next = vectors.next();
        block.add(next);
        cells += next.numActives();
      }
      action.accept(matrix(block));
    }
  }

  /** Returns a sparse matrix if most values are zero, however the vectors store them. */
  static RowMatrix matrix(List<Vector> vectors) {
    int width = vectors.get(0).size();
    if (2 * vectors.stream().mapToLong(Vector::numNonzeros).sum() > (long) vectors.size() * width) {
      return Matrix.of(vectors.stream().map(Vector::toArray).toArray(double[][]::new));
    }
    SparseMatrix.Builder cells = new SparseMatrix.Builder();
    for (int i = 0; i < vectors.size(); i++) {
      SparseVector row = vectors.get(i).toSparse();
      for (int e = 0; e < row.indices().length; e++) {
        cells.add(i, row.indices()[e], row.values()[e]);
      }
    }
    return cells.build(vectors.size(), width);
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

  /**
   * Returns why a row cannot be used, if it cannot. A feature is named only when one is at fault.
   */
  static Optional<String> problem(
      @Nullable Vector vector, int width, boolean counts, IntFunction<String> name) {
    if (vector == null) {
      return Optional.of("the vector is null");
    }
    if (vector.size() != width) {
      return Optional.of("the vector has " + vector.size() + " values, not " + width);
    }
    double[] values = stored(vector);
    for (int e = 0; e < values.length; e++) {
      if (!Double.isFinite(values[e]) || (counts && values[e] < 0)) {
        return Optional.of(
            "feature '"
                + name.apply(column(vector, e))
                + "' is "
                + values[e]
                + (Double.isFinite(values[e])
                    ? ", but the preprocessing takes counts"
                    : "; fill or drop such values first"));
      }
    }
    return Optional.empty();
  }

  private static double[] stored(Vector vector) {
    return vector instanceof SparseVector sparse ? sparse.values() : vector.toArray();
  }

  private static int column(Vector vector, int place) {
    return vector instanceof SparseVector sparse ? sparse.indices()[place] : place;
  }
}
