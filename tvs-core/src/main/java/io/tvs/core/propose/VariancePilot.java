package io.tvs.core.propose;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Projection;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.core.embedding.Embedding;
import io.tvs.numerics.support.components.PrincipalComponents;
import io.tvs.numerics.support.components.Scalings;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Gram;
import io.tvs.numerics.support.partition.Ward;
import io.tvs.numerics.support.rows.Sketch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Partitions of the most variable features, and of all features under several weightings by
 * variance.
 */
public final class VariancePilot implements Pilot {

  /** How many features carry signal is unknown, so the counts tried rise about threefold. */
  private static final int[] COUNTS = {30, 100, 300, 1000};

  /** Starts of k-means, which are cheap once the Gram matrix is made. */
  private static final int STARTS = 30;

  @Override
  public String id() {
    return "variance";
  }

  @Override
  public String description() {
    return "k-means and Ward's method on features ranked or weighted by variance";
  }

  @Override
  public List<Candidate> propose(PilotRequest request) {
    Context context = request.context();
    int k = request.clusters();
    Sketch sketch = Embedding.of(request, Preprocessing.NONE).sketch();
    ColumnMoments moments = sketch.moments();
    int[] varying = moments.varying();
    Map<String, Projection> spaces = new LinkedHashMap<>();
    spaces.put("features weighted by variance", Scalings.weighted(varying, moments, 1));
    spaces.put("all features", Scalings.weighted(varying, moments, 0));
    spaces.put("features weighted by squared variance", Scalings.weighted(varying, moments, 2));
    spaces.put("standardised features", Scalings.weighted(varying, moments, -1));
    for (int count : COUNTS) {
      if (count < varying.length) {
        spaces.put(
            "the " + count + " most variable features",
            Scalings.weighted(
                Vectors.pick(
                    varying, Vectors.largest(Vectors.pick(moments.variance(), varying), count)),
                moments,
                0));
      }
    }
    List<Candidate> candidates = new ArrayList<>();
    spaces.forEach(
        (name, space) -> {
          Gram gram = new Gram(PrincipalComponents.gram(sketch.data(), space, context));
          BiConsumer<String, Partition> add =
              (how, partition) ->
                  candidates.add(
                      new Candidate(
                          how + " on " + name, sketch.lift(partition, context.workers())));
          add.accept(
              "k-means", gram.kMeans(k, STARTS, List.of(), request.seed(), context.workers()));
          add.accept("Ward", Ward.cut(gram, k));
          add.accept(
              "cosine k-means",
              gram.cosines().kMeans(k, STARTS, List.of(), request.seed(), context.workers()));
        });
    return candidates;
  }
}
