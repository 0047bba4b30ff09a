package io.tvs.model.prepare;

import io.tvs.api.Dataset;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;
import io.tvs.api.internal.LevelPool;
import io.tvs.api.internal.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A table in which some categories have other levels. A fit pools rare levels so, and a model gives
 * new data its own.
 */
public final class Relevelled implements RowMatrix {
  private final RowMatrix source;
  private final List<String> names = new ArrayList<>();

  /** Where each column of the source goes, or −1 for a level that has no place. */
  private final int[] places;

  /** For each column of the source that is such a level, the columns of its category. */
  private final int[][] categories;

  /** What a level that has no place gives each of those columns. */
  private final double[] unknown;

  private final Map<String, List<String>> unseen = new LinkedHashMap<>();
  private final Dataset data;
  private final Map<String, List<String>> levels;

  /**
   * A level goes to the one of {@code wanted} that is spelt alike, or else to {@link
   * LevelPool#OTHER}. If that is not wanted, each indicator takes the value that {@code shares} has
   * for its name.
   */
  public Relevelled(
      Dataset data, Map<String, List<String>> wanted, ToDoubleFunction<String> shares) {
    this.data = data;
    source = RowMatrix.of(data.observed());
    levels = new LinkedHashMap<>(data.categories());
    levels.replaceAll(wanted::getOrDefault);
    Map<String, Integer> columns = new HashMap<>();
    data.featureNames().forEach(name -> columns.put(name, columns.size()));
    Map<String, Integer> numbers = new HashMap<>(columns);
    data.categories()
        .forEach(
            (column, own) ->
                own.forEach(level -> numbers.remove(Dataset.indicator(column, level))));
    places = new int[data.features()];
    categories = new int[places.length][];
    for (String name : data.featureNames()) {
      if (numbers.containsKey(name)) {
        places[Objects.requireNonNull(columns.get(name))] = names.size();
        names.add(name);
      }
    }
    data.categories().forEach((column, own) -> place(column, own, columns));
    unknown = names.stream().mapToDouble(shares).toArray();
  }

  private void place(String column, List<String> own, Map<String, Integer> columns) {
    List<String> wanted = Objects.requireNonNull(levels.get(column));
    int[] block = IntStream.range(names.size(), names.size() + wanted.size()).toArray();
    Map<String, Integer> exact = new HashMap<>();
    Map<String, Integer> alike = new HashMap<>();
    for (String level : wanted) {
      exact.put(level, names.size());
      alike.putIfAbsent(Spelling.key(level), names.size());
      names.add(Dataset.indicator(column, level));
    }
    int other = exact.getOrDefault(LevelPool.OTHER, -1);
    for (String level : own) {
      Integer from = columns.get(Dataset.indicator(column, level));
      if (from != null) {
        places[from] = exact.getOrDefault(level, alike.getOrDefault(Spelling.key(level), other));
        categories[from] = block;
        if (places[from] < 0) {
          unseen.computeIfAbsent(column, unused -> new ArrayList<>()).add(level);
        }
      }
    }
  }

  public Dataset dataset() {
    return data.withFeatures(this, names).withCategories(levels);
  }

  /** Returns the levels that have no place, by column. */
  public Map<String, List<String>> unseen() {
    return unseen;
  }

  @Override
  public int rows() {
    return source.rows();
  }

  @Override
  public int columns() {
    return names.size();
  }

  @Override
  public void readRow(int row, double[] into) {
    Arrays.fill(into, 0, names.size(), 0);
    if (source instanceof SparseRows sparse) {
      int[] columns = new int[sparse.stored(row)];
      double[] values = new double[columns.length];
      for (int e = 0, count = sparse.readStored(row, columns, values); e < count; e++) {
        put(columns[e], values[e], into);
      }
    } else {
      double[] values = new double[places.length];
      source.readRow(row, values);
      for (int j = 0; j < values.length; j++) {
        put(j, values[j], into);
      }
    }
  }

  /** A missing value is missing in every indicator of its category. */
  private void put(int column, double value, double[] into) {
    int[] block = categories[column];
    if (block == null || (places[column] >= 0 && !Double.isNaN(value))) {
      into[places[column]] += value;
    } else if (value != 0 && block.length > 0 && !Double.isNaN(into[block[0]])) {
      for (int j : block) {
        into[j] += value * unknown[j];
      }
    }
  }
}
