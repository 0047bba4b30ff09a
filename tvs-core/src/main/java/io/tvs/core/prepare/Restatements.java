package io.tvs.core.prepare;

import io.tvs.api.Workers;
import io.tvs.api.spi.TableColumns;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * What a table says twice. Columns that agree by definition are no evidence of clusters.
 *
 * @param attributes each in the family of one that determines it, and without the totals
 * @param levels the indicators that repeat one of another family
 */
record Restatements(List<TableColumns.Attribute> attributes, Set<Integer> levels) {
  /**
   * A number is a total if others leave less than this share of its variance, which allows for
   * rounding.
   */
  private static final double UNEXPLAINED = 0.01;

  /** With fewer complete rows for each number, some would be explained by chance. */
  private static final int ROWS_EACH = 5;

  /** Among more numbers one total adds little, and the search costs their square. */
  private static final int MOST_NUMBERS = 200;

  /** Ties go by the columns' {@code names}, so that their order decides nothing. */
  static Restatements of(List<RawAttribute> all, List<String> names, Workers workers) {
    List<RawAttribute> finestFirst = new ArrayList<>(all);
    finestFirst.sort(
        Comparator.comparingInt((RawAttribute one) -> -one.distinct())
            .thenComparing(one -> names.get(one.columns[0])));
    // A product or a ratio is a total of logarithms.
    finestFirst.removeAll(totals(finestFirst, x -> x));
    finestFirst.removeAll(totals(finestFirst, Math::log));
    List<Integer> finer =
        workers.map(
            finestFirst.size(),
            a ->
                IntStream.range(0, a)
                    .filter(b -> finestFirst.get(b).determines(finestFirst.get(a)))
                    .findFirst()
                    .orElse(a));
    List<TableColumns.Attribute> attributes = new ArrayList<>();
    for (int a = 0; a < finestFirst.size(); a++) {
      RawAttribute own = finestFirst.get(a);
      attributes.add(
          new TableColumns.Attribute(
              own.kind,
              own.columns,
              finer.get(a) == a ? own.columns[0] : attributes.get(finer.get(a)).family()));
    }
    return new Restatements(attributes, repeated(finestFirst, attributes, names));
  }

  /**
   * Of levels that mark the same rows, the one with the shortest name counts. It is likely to be
   * the question that the others hang on.
   */
  private static Set<Integer> repeated(
      List<RawAttribute> raw, List<TableColumns.Attribute> attributes, List<String> names) {
    int[] families = families(attributes, names.size());
    List<Indicator> levels =
        raw.stream()
            .flatMap(one -> one.levels().stream())
            .sorted(
                Comparator.comparing(
                    level -> names.get(level.column()),
                    Comparator.comparingInt(String::length)
                        .thenComparing(Comparator.naturalOrder())))
            .toList();
    Set<Integer> repeated = new HashSet<>();
    for (int l = 0; l < levels.size(); l++) {
      Indicator level = levels.get(l);
      if (levels.subList(0, l).stream()
          .anyMatch(
              other ->
                  families[other.column()] != families[level.column()]
                      && level.marksSameRowsAs(other))) {
        repeated.add(level.column());
      }
    }
    return repeated;
  }

  /** Returns the numbers that, on some scale, are linear in others of less spread. */
  private static List<RawAttribute> totals(
      List<RawAttribute> attributes, DoubleUnaryOperator scale) {
    List<RawAttribute> numbers =
        attributes.stream()
            .filter(one -> !one.isCategory() && mostlyDefined(one.values, scale))
            .toList();
    if (numbers.isEmpty() || numbers.size() > MOST_NUMBERS) {
      return List.of();
    }
    int[] complete =
        IntStream.range(0, numbers.get(0).values.length)
            .filter(
                i ->
                    numbers.stream()
                        .allMatch(one -> Double.isFinite(scale.applyAsDouble(one.values[i]))))
            .toArray();
    if (complete.length < ROWS_EACH * numbers.size()) {
      return List.of();
    }
    double[][] columns =
        numbers.stream()
            .map(one -> Arrays.stream(Vectors.pick(one.values, complete)).map(scale).toArray())
            .toArray(double[][]::new);
    Arrays.stream(columns).forEach(Vectors::centre);
    double[] squares =
        Arrays.stream(columns).mapToDouble(column -> Vectors.dot(column, column)).toArray();
    List<RawAttribute> totals = new ArrayList<>();
    List<double[]> basis = new ArrayList<>();
    for (int c : Vectors.descending(Arrays.stream(squares).map(x -> -x).toArray())) {
      double[] rest = columns[c];
      basis.forEach(axis -> Vectors.addScaled(axis, -Vectors.dot(axis, rest), rest));
      double left = Vectors.dot(rest, rest);
      if (left < UNEXPLAINED * squares[c]) {
        totals.add(numbers.get(c));
      } else if (left > 0) {
        Vectors.scale(rest, 1 / Math.sqrt(left));
        basis.add(rest);
      }
    }
    return totals;
  }

  private static boolean mostlyDefined(double[] values, DoubleUnaryOperator scale) {
    return 10 * Arrays.stream(values).map(scale).filter(Double::isFinite).count()
        >= 8L * values.length;
  }

  /** Returns the family of each column that is in an attribute. */
  static int[] families(List<TableColumns.Attribute> attributes, int columns) {
    int[] families = new int[columns];
    attributes.forEach(
        one -> Arrays.stream(one.columns()).forEach(j -> families[j] = one.family()));
    return families;
  }
}
