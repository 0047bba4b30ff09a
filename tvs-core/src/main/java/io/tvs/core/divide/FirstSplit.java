package io.tvs.core.divide;

import io.tvs.api.Matrix;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Workings;
import io.tvs.core.embedding.Embeddings;
import io.tvs.core.loop.SolverSessions;
import io.tvs.core.plugin.Boundary;
import io.tvs.core.run.Run;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * What the method makes of all the rows.
 *
 * @param request what it was asked, with the K that was given or chosen
 * @param count the case for K, if it was chosen
 * @param points the rows in the result's projection
 */
record FirstSplit(
    MethodRequest request, Optional<ClusterCount> count, MethodResult found, Matrix points) {

  /** Chooses K if need be, and runs the method. */
  static FirstSplit of(MethodRequest given, Run run) {
    return of(given, embeddings -> 0, run);
  }

  /** Chooses K if need be, no smaller than {@code least} says, and runs the method. */
  static FirstSplit of(MethodRequest given, ToIntFunction<Embeddings> least, Run run) {
    Embeddings embeddings = run.timed("sketch", () -> Embeddings.of(given));
    Optional<ClusterCount> count =
        run.settings().chooseClusters()
            ? Optional.of(
                run.timed(
                    "choose_k",
                    () ->
                        ClusterCount.choose(
                            embeddings,
                            some -> Math.max(given.clusters(), least.applyAsInt(some)),
                            run.seed())))
            : Optional.empty();
    MethodRequest request =
        count.map(chosen -> given.withClusters(chosen.clusters())).orElse(given);
    MethodResult found = run.timed("cluster", () -> Boundary.fit(run.settings().method(), request));
    Matrix points =
        found
            .workings()
            .map(Workings::points)
            .orElseGet(() -> found.projection().apply(request.data(), run.workers()));
    return new FirstSplit(request, count, found, points);
  }

  Proof proof(Optional<String> covers) {
    return new Proof(
        points, found.partition(), SolverSessions.FINAL_TOLERANCE, found.solution(), covers);
  }
}
