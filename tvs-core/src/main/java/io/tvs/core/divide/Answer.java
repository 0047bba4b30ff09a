package io.tvs.core.divide;

import io.tvs.api.Matrix;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Workings;
import io.tvs.core.embedding.Embeddings;
import io.tvs.core.plugin.Boundary;
import io.tvs.core.prepare.Prepared;
import io.tvs.core.prepare.RetainedSamples;
import io.tvs.core.run.Run;
import java.util.Optional;

/**
 * The clusters of the kept samples, before any verdict on them.
 *
 * @param request what the method was asked, with the K that was given or chosen
 * @param count the case for K, if it was chosen
 * @param points the kept samples in the result's projection
 */
public record Answer(
    Prepared values,
    MethodRequest request,
    Optional<ClusterCount> count,
    MethodResult found,
    Matrix points) {

  /** Chooses K if need be, and runs the method. */
  public static Answer of(Prepared values, Run run) {
    Embeddings embeddings = run.timed("sketch", () -> Embeddings.of(values.request()));
    Optional<ClusterCount> count =
        run.settings().chooseClusters()
            ? Optional.of(run.timed("choose_k", () -> ClusterCount.choose(embeddings, run.seed())))
            : Optional.empty();
    MethodRequest request =
        count
            .map(chosen -> values.request().withClusters(chosen.clusters()))
            .orElse(values.request());
    MethodResult found = run.timed("cluster", () -> Boundary.fit(run.settings().method(), request));
    Matrix points =
        found
            .workings()
            .map(Workings::points)
            .orElseGet(() -> found.projection().apply(request.data(), run.workers()));
    return new Answer(values, request, count, found, points);
  }

  public RetainedSamples kept() {
    return values.kept();
  }
}
