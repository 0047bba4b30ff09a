package io.tvs.numerics;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.SdpProblem;
import io.tvs.numerics.support.partition.Breathing;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Turns a solution of the SDP into a partition. */
public final class Rounding {
  /** An embedding is nearly K points, so few starts find its clusters. */
  private static final int STARTS = 3;

  private Rounding() {}

  /**
   * Runs k-means on each embedding, improves each result and the problem's hint by single-point
   * moves on the factor, and returns the best. Unless the problem is one step of a loop, with a
   * hint and no bound, that is then improved by moving whole centres.
   *
   * @param factor the problem's factor, centred
   * @param embeddings n × r matrices, such as the leading eigenvectors of Z after the constant one
   */
  public static Partition round(SdpProblem problem, Matrix factor, List<Matrix> embeddings) {
    return round(problem, factor, embeddings, STARTS);
  }

  /** As {@link #round(SdpProblem, Matrix, List)}, with this many starts on each embedding. */
  public static Partition round(
      SdpProblem problem, Matrix factor, List<Matrix> embeddings, int tries) {
    Set<Partition> starts = new LinkedHashSet<>();
    problem.hint().ifPresent(starts::add);
    Seed seed = problem.seed().split("rounding");
    embeddings.forEach(
        embedding -> starts.add(KMeans.fit(embedding, problem.clusters(), tries, seed)));
    if (!Breathing.isWanted(problem)) {
      return KMeans.best(
          factor, starts.stream().map(start -> KMeans.improve(factor, start)).toList());
    }
    Breathing breathing = new Breathing(factor, problem.clusters());
    return problem.hint().isPresent()
        ? breathing.improve(List.copyOf(starts), seed.split("search"))
        : breathing.search(List.copyOf(starts), seed.split("search"));
  }
}
