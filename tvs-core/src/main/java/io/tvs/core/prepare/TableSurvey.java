package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.internal.CategoryColumns;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.TableColumns;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the attributes of an ordinary table, from a sample of its rows in the input's units. */
final class TableSurvey {
  /** Columns of two values are compared in pairs. More than this are genotypes or words. */
  private static final int MOST_FOLDED = 1000;

  private final ScaledData scaled;
  private final Dataset raw;
  private final int[] rows;

  /** Whether the sample has every kept row. */
  private final boolean isWhole;

  private final Context context;
  private final Workers workers;

  /** The value of each indicator where its level is absent, and where it is present. */
  private final double[] low;

  private final double[] high;

  private TableSurvey(RetainedSamples kept, Context context) {
    this.context = context;
    workers = context.workers();
    scaled = kept.scaled();
    raw = scaled.raw();
    rows =
        Vectors.pick(
            kept.rows(),
            Vectors.sample(
                kept.rows().length, Sketch.height(Sketch.ROWS, raw.features()), new Seed(1)));
    isWhole = rows.length == kept.rows().length;
    low = new double[raw.features()];
    high = new double[raw.features()];
  }

  /**
   * Returns nothing unless the data have categories, or discrete columns that could decide the
   * clusters.
   */
  static Optional<TableColumns> of(RetainedSamples kept, Context context) {
    return kept.scaled().scale().suitsTables() || !kept.scaled().raw().categories().isEmpty()
        ? new TableSurvey(kept, context).find()
        : Optional.empty();
  }

  private Optional<TableColumns> find() {
    DataMatrix filled = RowSubset.of(raw.matrix(), rows);
    ColumnMoments moments =
        isWhole && scaled.values().equals(raw.matrix())
            ? scaled.moments()
            : filled.moments(workers);
    Set<Integer> declared = CategoryColumns.levels(raw).keySet();
    int[] binary =
        Arrays.stream(ColumnKinds.twoValued(moments)).filter(j -> !declared.contains(j)).toArray();
    declared.forEach(j -> high[j] = 1);
    for (int j : binary) {
      low[j] = moments.minimum()[j];
      high[j] = moments.maximum()[j];
    }
    List<Indicator> indicators = binary.length <= MOST_FOLDED ? indicators(binary) : List.of();
    List<List<Indicator>> folded = Indicator.fold(indicators);
    if (declared.isEmpty()
        && folded.stream().noneMatch(Indicator::areExhaustive)
        && !ColumnKinds.haveSay(() -> filled, moments.varying())) {
      return Optional.empty();
    }
    int[] firsts = CategoryColumns.of(raw);
    folded.forEach(
        levels -> levels.forEach(level -> firsts[level.column()] = levels.get(0).column()));
    return Optional.of(columns(firsts, moments.varying()));
  }

  /** {@code firsts} has, for each column, one column of its attribute. */
  private TableColumns columns(int[] firsts, int[] varying) {
    Matrix cells = observed(Vectors.range(raw.features()));
    List<List<Integer>> members =
        List.copyOf(
            Arrays.stream(varying)
                .boxed()
                .collect(Collectors.groupingBy(j -> firsts[j], TreeMap::new, Collectors.toList()))
                .values());
    List<RawAttribute> attributes =
        workers.map(
            members.size(),
            a -> attribute(members.get(a).stream().mapToInt(j -> j).toArray(), cells));
    Restatements restated = Restatements.of(attributes, raw.featureNames(), workers);
    Matrix ends =
        scaled
            .preprocessor()
            .apply(Matrix.of(low, high), workers)
            .gatherRows(Vectors.range(2), workers);
    return new TableColumns(
        restated.attributes(),
        ends.row(0),
        ends.row(1),
        restated.levels(),
        Links.among(restated, scaled.values().gatherRows(rows, workers), context));
  }

  private RawAttribute attribute(int[] columns, Matrix cells) {
    if (low[columns[0]] == high[columns[0]]) {
      double[] values = cells.row(columns[0]);
      return new RawAttribute(
          ColumnKinds.hasSteps(values) ? TableColumns.Kind.RATING : TableColumns.Kind.MEASUREMENT,
          columns,
          values);
    }
    double[] levels = new double[rows.length];
    Arrays.fill(levels, columns.length);
    for (int level = 0; level < columns.length; level++) {
      double[] own = cells.row(columns[level]);
      for (int i = 0; i < levels.length; i++) {
        double cell = own[i];
        if (cell == high[columns[level]]) {
          levels[i] = level;
        } else if (Double.isNaN(cell) && levels[i] == columns.length) {
          levels[i] = Double.NaN;
        }
      }
    }
    return new RawAttribute(TableColumns.Kind.CATEGORY, columns, levels);
  }

  private List<Indicator> indicators(int[] columns) {
    Matrix cells = observed(columns);
    return IntStream.range(0, columns.length)
        .mapToObj(c -> Indicator.of(columns[c], cells.row(c), high[columns[c]]))
        .sorted(Comparator.comparing(indicator -> raw.featureNames().get(indicator.column())))
        .toList();
  }

  /** Returns some columns, one a row, with NaN for a missing value. */
  private Matrix observed(int[] columns) {
    DataMatrix all =
        scaled
            .imputed()
            .filter(ImputedValues::areRandom)
            .map(filled -> filled.pattern().observed())
            .orElse(raw.matrix());
    return RowSubset.of(all, rows).gatherColumns(columns, workers).transposed();
  }
}
