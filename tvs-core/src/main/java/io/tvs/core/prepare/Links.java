package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.TableColumns;
import io.tvs.numerics.support.components.Scalings;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;

/** Finds the attributes of a table that depend on another. An idle one depends on none. */
final class Links {
  /**
   * The columns that are compared in pairs. Categories go first, and any beyond these count as
   * idle.
   */
  private static final int MOST_COMPARED = 2000;

  /** In standard deviations. Two rare levels that meet in one row would otherwise seem linked. */
  private static final double CLIP = 4;

  /**
   * Added to the squared bar, this leaves a link in one or two of a hundred tables of idle columns.
   */
  private static final double MARGIN = 4;

  private Links() {}

  /**
   * Returns the families with a column whose correlation with one of another is beyond the largest
   * that chance gives.
   */
  static Set<Integer> among(Restatements table, Matrix rows, Context context) {
    ColumnMoments moments = rows.moments(context.workers());
    int[] families = Restatements.families(table.attributes(), rows.columns());
    int[] compared =
        table.attributes().stream()
            .sorted(Comparator.comparing(TableColumns.Attribute::kind).reversed())
            .flatMapToInt(attribute -> Arrays.stream(attribute.columns()))
            .filter(j -> moments.varies(j) && !table.levels().contains(j))
            .limit(MOST_COMPARED)
            .toArray();
    FloatMatrix scores =
        Vectors.narrow(
            Scalings.standardised(compared, moments, 1, CLIP)
                .apply(rows, context.workers())
                .transposed());
    FloatMatrix products = FloatMatrix.zeros(compared.length, compared.length);
    context.kernels().multiplyTransposed(scores, scores, products);
    // The largest of m² Gaussians is about √(2 log m²), and a product of n rows has the variance n.
    double bar = Math.sqrt((4 * Math.log(compared.length + 1) + MARGIN) * rows.rows());
    Set<Integer> linked = new HashSet<>();
    for (int a = 0; a < compared.length; a++) {
      for (int b = 0; b < compared.length; b++) {
        if (families[compared[a]] != families[compared[b]] && Math.abs(products.get(a, b)) > bar) {
          linked.add(families[compared[a]]);
        }
      }
    }
    return linked;
  }
}
