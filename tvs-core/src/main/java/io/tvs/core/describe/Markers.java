package io.tvs.core.describe;

import io.tvs.api.Dataset;
import io.tvs.api.Marker;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.api.internal.CategoryColumns;
import io.tvs.core.noise.Contrasts;
import io.tvs.core.prepare.ScaledData;
import io.tvs.core.rows.PooledSample;
import io.tvs.core.tree.Answer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the features that set each cluster apart from the rest. */
final class Markers {

  /** Areas and shares come from at most this many samples of each cluster, weighted by its size. */
  private static final int ROWS_PER_CLUSTER = 1000;

  /** With many clusters each gives fewer, down to a tenth, since every marker sorts them all. */
  private static final int ROWS = 6000;

  private Markers() {}

  /** Returns up to {@code most} markers of each cluster, best first. */
  static List<Marker> of(Answer answer, Profiles profiles, int most, Workers workers) {
    int k = answer.labels().clusters();
    if (k == 1) {
      return List.of();
    }
    ScaledData scaled = answer.kept().scaled();
    Dataset raw = scaled.raw();
    Map<Integer, CategoryColumns.Level> levels = CategoryColumns.levels(raw);
    MarkerOrder order = new MarkerOrder(answer, profiles);
    Matrix contrasts = Contrasts.of(profiles.sums()).scores();
    List<int[]> best = workers.map(k, c -> order.best(contrasts.row(c), c, others(c, k), most));
    int[] columns = best.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray();
    PooledSample sample =
        answer.cut().sample(Math.max(ROWS_PER_CLUSTER / 10, Math.min(ROWS_PER_CLUSTER, ROWS / k)));
    List<ColumnOverlap> overlaps = ColumnOverlap.of(sample, columns, workers);
    boolean counts = scaled.scale().kind().takesCounts() || scaled.isMostlyZeros(sample.data());
    List<List<Marker>> byCluster =
        workers.map(
            k,
            c -> {
              int[] own = {c};
              int[] others = others(c, k);
              return Arrays.stream(best.get(c))
                  .mapToObj(
                      j -> {
                        ColumnOverlap overlap = overlaps.get(Arrays.binarySearch(columns, j));
                        CategoryColumns.Level level =
                            levels.getOrDefault(
                                j, new CategoryColumns.Level(raw.featureNames().get(j), ""));
                        return new Marker(
                            c + 1,
                            level.column(),
                            level.name(),
                            j,
                            profiles.shown().get(c, j),
                            profiles.shownMean(others, j),
                            profiles.effect(own, others, j),
                            overlap.auc()[c],
                            counts ? overlap.inside()[c] : Double.NaN,
                            counts ? overlap.outside()[c] : Double.NaN);
                      })
                  .toList();
            });
    return byCluster.stream().flatMap(List::stream).toList();
  }

  private static int[] others(int cluster, int k) {
    return IntStream.range(0, k).filter(other -> other != cluster).toArray();
  }
}
