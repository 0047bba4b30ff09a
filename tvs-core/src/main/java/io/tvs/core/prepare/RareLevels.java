package io.tvs.core.prepare;

import io.tvs.api.Dataset;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.api.internal.CategoryColumns;
import io.tvs.api.internal.LevelPool;
import io.tvs.model.prepare.Relevelled;
import io.tvs.numerics.support.rows.CellView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Keeps a category of very many levels from costing a column for each. */
final class RareLevels {
  private RareLevels() {}

  /**
   * Returns the data with the rare levels of any category that has very many {@linkplain LevelPool
   * taken as one}.
   */
  static Dataset pooled(Dataset data, Workers workers) {
    if (data.categories().values().stream()
        .allMatch(levels -> levels.size() <= LevelPool.MOST_LEVELS)) {
      return data;
    }
    double[] sums =
        CellView.keepingZeros(data.observed(), (i, j, x) -> x == 1 ? 1 : 0)
            .clusterSums(Partition.of(new int[data.samples()]), workers)
            .values();
    Map<String, Map<String, Long>> counts = new TreeMap<>();
    CategoryColumns.levels(data)
        .forEach(
            (j, level) ->
                counts
                    .computeIfAbsent(level.column(), unused -> new HashMap<>())
                    .put(level.name(), Math.round(sums[j])));
    Map<String, List<String>> kept = new HashMap<>();
    counts.forEach((column, own) -> kept.put(column, LevelPool.kept(own)));
    Dataset pooled = new Relevelled(data, kept, name -> 0).dataset();
    for (Map.Entry<String, Map<String, Long>> column : counts.entrySet()) {
      if (column.getValue().size() > LevelPool.MOST_LEVELS) {
        pooled =
            pooled.withNote(
                LevelPool.note(
                    column.getKey(),
                    column.getValue().size(),
                    Objects.requireNonNull(kept.get(column.getKey()))));
      }
    }
    return pooled;
  }
}
