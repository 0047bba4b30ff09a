package io.tvs.core.auto;

import io.tvs.api.ColumnMoments;
import io.tvs.api.CountEvidence;
import io.tvs.api.DataMatrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.core.pilot.VariancePilot;
import io.tvs.core.search.Screen;
import io.tvs.core.search.Search;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.Gram;
import io.tvs.numerics.support.PrincipalComponents;
import io.tvs.numerics.support.Sketch;
import io.tvs.numerics.support.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The choice of K.
 *
 * @param rule "evidence" or "silhouette"
 */
public record ClusterCount(int clusters, String rule, List<CountEvidence> tried) {
  /** The largest K tried. */
  public static final int MOST = 15;

  /** Clusters with fewer samples on average cannot be told from chance. */
  private static final int LEAST_SIZE = 4;

  /** The scan ends after this many values of K in a row fail to raise the evidence. */
  private static final int PATIENCE = 2;

  /** Tries each K from 2 to at most {@code most}. */
  public static ClusterCount choose(MethodRequest request, int most) {
    DataMatrix data = request.data();
    ColumnMoments moments = request.moments();
    Seed seed = request.seed();
    Context context = request.context();
    Sketch sketch = Search.sketch(data, moments, 2, seed, context);
    Screen screen = Screen.of(sketch.data(), sketch.moments(), context);
    Gram weighted =
        new Gram(
            PrincipalComponents.gram(
                sketch.data(),
                VariancePilot.weighted(sketch.moments().varying(), sketch.moments(), 1),
                context));
    int last = Math.max(2, Math.min(most, screen.samples() / LEAST_SIZE));
    List<CountEvidence> tried = new ArrayList<>();
    Search best = null;
    for (int k = 2;
        k <= last && (best == null || k <= best.best().partition().clusters() + PATIENCE);
        k++) {
      context.progress("choosing k", k - 2, last - 1);
      Search search = Search.run(screen, k, seed);
      Partition partition =
          search.isCorrelated()
              ? weighted.kMeans(
                  k, KMeans.STARTS * k, List.of(search.best().partition()), seed, context.workers())
              : search.best().partition();
      tried.add(new CountEvidence(k, search.best().evidence(), weighted.silhouette(partition)));
      best = best == null || search.best().evidence() > best.best().evidence() ? search : best;
    }
    // Correlated features reward every further cut, so their evidence keeps rising with K.
    boolean correlated = Objects.requireNonNull(best).isCorrelated();
    int chosen =
        Vectors.argmax(
            tried.stream()
                .mapToDouble(count -> correlated ? count.silhouette() : count.evidence())
                .toArray());
    if (chosen + 2 == MOST) {
      context.warn("-k auto tries at most " + MOST + " clusters, and there may be more.");
    }
    return new ClusterCount(chosen + 2, correlated ? "silhouette" : "evidence", List.copyOf(tried));
  }
}
