package io.tvs.core.store;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Seed;
import io.tvs.api.Setting;
import io.tvs.api.internal.CategoryColumns;
import io.tvs.core.run.Run;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The rows from which a fit learns its preparation and its first split. They are a uniform sample,
 * with a few rows of each kind that it must not miss: every known class and batch, and rows with
 * missing or negative values.
 *
 * @param population how many rows the store has
 */
public record StoreSample(Dataset data, long[] keys, int population, long missingValues) {
  private static final String ALL = "";

  /** A draw that keeps no row, and counts the missing values. */
  private static final String MISSING_VALUES = "values";

  /**
   * Rows of each other kind. That many measure a batch's effect. Many kinds get fewer, down to the
   * least.
   */
  private static final int ROWS_EACH = 150;

  private static final int LEAST_EACH = 10;

  /**
   * A column with more values names samples, and a few rows of each would not fit on one machine.
   */
  private static final int MOST_KINDS = 10_000;

  /** Takes two passes. */
  public static StoreSample draw(BlockStore store, Run run) {
    int size = store.sampleRows();
    Map<String, Draw> draws =
        store.aggregate(new Kinds(size, run.given().text(Setting.GUIDE_COLUMN), run.seed()));
    long missing = Objects.requireNonNull(draws.remove(MISSING_VALUES)).population();
    int each = Math.max(LEAST_EACH, size / draws.size());
    long[] keys =
        draws.entrySet().stream()
            .flatMapToLong(
                kind -> kind.getValue().keys(kind.getKey().equals(ALL) ? size : each, run.seed()))
            .distinct()
            .toArray();
    return new StoreSample(
        store.fetch(List.of(keys)).get(0).get(),
        keys,
        Math.toIntExact(Objects.requireNonNull(draws.get(ALL)).population()),
        missing);
  }

  private record Kinds(int size, Optional<String> guides, Seed seed)
      implements BlockStore.Pass<Map<String, Draw>> {
    @Override
    public Map<String, Draw> of(BlockStore.Block block) {
      Dataset data = block.data();
      Map<String, List<Integer>> rows = new HashMap<>();
      Nonzeros cells = new Nonzeros(data.observed());
      BitSet uncounted = CategoryColumns.further(data.featureNames(), data.categories());
      long missing = 0;
      for (int i = 0; i < data.samples(); i++) {
        int count = cells.read(i);
        long lacking =
            IntStream.range(0, count)
                .filter(e -> Double.isNaN(cells.values()[e]) && !uncounted.get(cells.columns()[e]))
                .count();
        missing += lacking;
        for (String kind :
            kinds(
                data,
                i,
                lacking > 0,
                Arrays.stream(cells.values(), 0, count).anyMatch(x -> x < 0))) {
          rows.computeIfAbsent(kind, unused -> new ArrayList<>()).add(i);
        }
      }
      Map<String, Draw> draws = new TreeMap<>();
      draws.put(MISSING_VALUES, new Draw(missing, 0, new long[0]));
      draws.put(ALL, Draw.of(block.keys(), Vectors.range(data.samples()), size, seed));
      rows.forEach(
          (kind, own) ->
              draws.put(
                  kind,
                  Draw.of(
                      block.keys(),
                      own.stream().mapToInt(Integer::intValue).toArray(),
                      ROWS_EACH,
                      seed)));
      return draws;
    }

    private List<String> kinds(Dataset data, int row, boolean missing, boolean negative) {
      List<String> kinds = new ArrayList<>();
      data.batchColumns()
          .forEach((column, batches) -> kinds.add("batch " + column + "=" + batches.get(row)));
      guides.map(data.metadata()::get).ifPresent(classes -> kinds.add("class " + classes.get(row)));

      if (missing) {
        kinds.add("missing");
      }
      if (negative) {
        kinds.add("negative");
      }
      return kinds;
    }

    @Override
    public Map<String, Draw> merge(Map<String, Draw> first, Map<String, Draw> second) {
      if (Draw.merge(first, second).size() > MOST_KINDS) {
        throw new InputException(
            Message.of(
                "the columns of ",
                Setting.BATCH_COLUMN,
                " and ",
                Setting.GUIDE_COLUMN,
                " have more than " + MOST_KINDS + " different values"));
      }
      return first;
    }
  }
}
