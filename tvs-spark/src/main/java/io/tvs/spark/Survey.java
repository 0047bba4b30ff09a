package io.tvs.spark;

import io.tvs.api.InputException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;

/**
 * What one pass finds in a partition.
 *
 * @param rows the rows before the first that cannot be used, or all of them
 * @param problem what is wrong with that row, or nothing
 */
record Survey(long rows, String problem) implements Serializable {
  /** Returns the number of rows, or refuses the first that cannot be used. */
  static long count(JavaRDD<Vector> vectors, List<String> names, boolean counts) {
    String[] shipped = names.toArray(String[]::new);
    long total = 0;
    for (Survey part :
        vectors.mapPartitions(rows -> List.of(of(rows, shipped, counts)).iterator()).collect()) {
      total += part.rows;
      if (!part.problem.isEmpty()) {
        throw new InputException("row " + (total + 1) + ": " + part.problem);
      }
    }
    return total;
  }

  private static Survey of(Iterator<Vector> vectors, String[] names, boolean counts) {
    long rows = 0;
    for (; vectors.hasNext(); rows++) {
      Optional<String> problem =
          Blocks.problem(vectors.next(), names.length, counts, j -> names[j]);
      if (problem.isPresent()) {
        return new Survey(rows, problem.get());
      }
    }
    return new Survey(rows, "");
  }
}
