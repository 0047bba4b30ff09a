package io.tvs.core;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Builds an ordinary table for a test, a column at a time. */
public final class MixedTable {
  private final int rows;
  private final SplittableRandom random;
  private final List<double[]> columns = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final Map<String, List<String>> categories = new LinkedHashMap<>();

  /** A column's value, given the row and a source of noise. */
  public interface Column<T> {
    T at(int row, SplittableRandom random);
  }

  public MixedTable(int rows, long seed) {
    this.rows = rows;
    random = new SplittableRandom(seed);
  }

  /**
   * Row i is in class i mod 3, which shows in three numbers, three ratings and three categories.
   */
  public static MixedTable threeClasses(int rows, long seed) {
    MixedTable table = new MixedTable(rows, seed);
    for (int c = 0; c < 3; c++) {
      int own = c;
      table
          .number("m" + c, (i, r) -> r.nextGaussian() + (i % 3 == own ? 2.5 : 0))
          .number("r" + c, (i, r) -> (double) r.nextInt(1, 4) + (i % 3 == own ? 2 : 0))
          .category("c" + c, (i, r) -> "l" + (r.nextInt(3) == 0 ? r.nextInt(3) : i % 3));
    }
    return table;
  }

  /**
   * Adds columns that have perfect gaps and agree with each other, and have nothing to do with any
   * class.
   */
  public MixedTable withPlaces() {
    int[] city = random.ints(rows, 0, 12).toArray();
    int[] plan = random.ints(rows, 0, 3).toArray();
    IntStream.range(0, 3).forEach(p -> number("plan" + p, (i, r) -> plan[i] == p ? 1.0 : 0));
    return category("city", (i, r) -> "c" + city[i])
        .category("state", (i, r) -> "s" + city[i] / 3)
        .category("country", (i, r) -> "n" + city[i] / 6);
  }

  public MixedTable number(String name, Column<Double> values) {
    names.add(name);
    columns.add(IntStream.range(0, rows).mapToDouble(i -> values.at(i, random)).toArray());
    return this;
  }

  public MixedTable category(String name, Column<String> values) {
    List<String> cells = IntStream.range(0, rows).mapToObj(i -> values.at(i, random)).toList();
    List<String> levels = cells.stream().distinct().sorted().toList();
    categories.put(name, levels);
    levels.forEach(
        level ->
            number(Dataset.indicator(name, level), (i, r) -> cells.get(i).equals(level) ? 1.0 : 0));
    return this;
  }

  public Dataset dataset() {
    return Dataset.of(Matrix.of(columns.toArray(double[][]::new)).transposed())
        .withFeatureNames(names)
        .withCategories(categories);
  }
}
