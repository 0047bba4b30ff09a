package io.tvs.spark;

import io.tvs.api.Dataset;
import io.tvs.api.internal.LevelPool;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vectors;

/**
 * Appends a feature of zeros and ones to a row for each level of its categories.
 *
 * @param levels of each column of categories, in the order of a sample's facts
 */
record Indicators(FeatureNames own, Roles roles, List<List<String>> levels)
    implements Serializable {
  /** Returns the names of a row's own features, and then those of its indicators. */
  FeatureNames names() {
    if (levels.isEmpty()) {
      return own;
    }
    List<String> names = new ArrayList<>(own.all());
    for (int c = 0; c < levels.size(); c++) {
      for (String level : levels.get(c)) {
        names.add(Dataset.indicator(roles.categorical().get(c), level));
      }
    }
    return FeatureNames.of(names);
  }

  /**
   * A cell that is blank is missing in all the indicators of its column. So is another level,
   * unless rare ones were pooled.
   */
  Sample appendTo(Sample sample) {
    if (levels.isEmpty()) {
      return sample;
    }
    SparseVector start = sample.vector().toSparse();
    int added = levels.stream().mapToInt(List::size).sum();
    int[] indices = Arrays.copyOf(start.indices(), start.indices().length + added);
    double[] values = Arrays.copyOf(start.values(), indices.length);
    int entry = start.indices().length;
    int column = start.size();
    for (int c = 0; c < levels.size(); c++) {
      String cell = sample.fact(c);
      int place =
          levels
              .get(c)
              .indexOf(cell.isEmpty() || levels.get(c).contains(cell) ? cell : LevelPool.OTHER);
      for (int level = 0; level < levels.get(c).size(); level++, entry++) {
        indices[entry] = column++;
        values[entry] = place < 0 ? Double.NaN : place == level ? 1 : 0;
      }
    }
    return sample.withVector(Vectors.sparse(column, indices, values));
  }
}
