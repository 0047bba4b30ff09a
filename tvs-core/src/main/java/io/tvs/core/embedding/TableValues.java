package io.tvs.core.embedding;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.TableColumns;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Some rows of an ordinary table, in units that do not depend on its scale: a number is
 * standardised, and an indicator is −½ or ½, or between them if it was filled in.
 *
 * @param units the map of every column to those units
 * @param moments of the values
 */
public record TableValues(
    TableColumns columns, Projection units, Matrix values, ColumnMoments moments) {
  /** In standard deviations, so that a few extreme values make no cluster. */
  private static final double CLIP = 4;

  /**
   * Returns whether latent classes suit a table. They do not if its discrete attributes are idle
   * beside its measurements, or if so many of those move together that their covariance must be
   * allowed for.
   */
  public static boolean suit(TableColumns table) {
    Map<Boolean, List<TableColumns.Attribute>> isMeasured =
        table.attributes().stream()
            .filter(table::mayMatter)
            .collect(Collectors.partitioningBy(one -> one.kind() == TableColumns.Kind.MEASUREMENT));
    int measured = isMeasured.getOrDefault(true, List.of()).size();
    int discrete = isMeasured.getOrDefault(false, List.of()).size();
    return table.linked().isEmpty()
        ? discrete >= measured
        : discrete > 0 && measured < Math.max(discrete, Embedding.WIDE);
  }

  /** Returns a view of a table's rows in which only the measurements vary. */
  public static DataMatrix measurements(TableColumns table, DataMatrix rows) {
    return only(Arrays.stream(table.columns(TableColumns.Kind.MEASUREMENT)), rows);
  }

  /**
   * Returns some rows of a table with one column of each family left to vary, for a search that
   * takes columns to be independent.
   */
  public static Sketch onePerFamily(TableColumns table, DataMatrix rows, Workers workers) {
    DataMatrix view =
        only(
            table.attributes().stream()
                .mapToInt(TableColumns.Attribute::family)
                .filter(j -> !table.repeated().contains(j)),
            rows);
    return Sketch.whole(view, view.moments(workers));
  }

  private static DataMatrix only(IntStream columns, DataMatrix rows) {
    BitSet kept = new BitSet();
    columns.forEach(kept::set);
    return CellView.keepingZeros(rows, (i, j, x) -> kept.get(j) ? x : 0);
  }

  public static TableValues of(TableColumns columns, Sketch rows, Workers workers) {
    int p = rows.data().columns();
    double[] origin = rows.moments().mean().clone();
    double[] scale = new double[p];
    double[] limit = new double[p];
    Arrays.fill(limit, CLIP);
    Arrays.stream(rows.moments().varying())
        .forEach(j -> scale[j] = 1 / rows.moments().standardDeviation(j));
    for (int j : columns.columns(TableColumns.Kind.CATEGORY)) {
      double step = columns.present()[j] - columns.absent()[j];
      origin[j] = columns.absent()[j] + step / 2;
      scale[j] = step == 0 ? 0 : 1 / step;
      limit[j] = 0.5;
    }
    Projection units = new Projection(Vectors.range(p), origin, scale, limit, Optional.empty());
    Matrix values = units.apply(rows.data(), workers);
    return new TableValues(columns, units, values, values.moments(workers));
  }

  /**
   * Returns the values as the components see them. Every family of attributes has the variance of
   * one number. An attribute that depends on no other is left out, unless that is true of all.
   */
  Sketch balanced(Workers workers) {

    Map<Integer, Long> members =
        columns.attributes().stream()
            .collect(Collectors.groupingBy(TableColumns.Attribute::family, Collectors.counting()));
    double[] weights = new double[values.columns()];
    for (TableColumns.Attribute attribute : columns.attributes()) {
      double variance = Vectors.sum(Vectors.pick(moments.variance(), attribute.columns()));
      if (variance > 0 && columns.mayMatter(attribute)) {
        long copies = columns.linked().isEmpty() ? 1 : members.getOrDefault(attribute.family(), 1L);
        Arrays.stream(attribute.columns())
            .filter(j -> !columns.repeated().contains(j))
            .forEach(j -> weights[j] = 1 / Math.sqrt(copies * variance));
      }
    }
    Matrix weighed = values.copy();
    Arrays.setAll(weighed.values(), e -> values.values()[e] * weights[e % weights.length]);
    return Sketch.whole(weighed, weighed.moments(workers));
  }
}
