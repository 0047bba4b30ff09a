package io.tvs.numerics;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.SdpProblem;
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
   * moves on the factor, and returns the best.
   *
   * @param factor the problem's factor, centred
   * @param embeddings n × r matrices, such as the leading eigenvectors of Z after the constant one
   */
  public static Partition round(SdpProblem problem, Matrix factor, List<Matrix> embeddings) {
    return round(problem, factor, embeddings, STARTS);
  }

  /**
   * As {@link #round(SdpProblem, Matrix, List)}, with this many starts for each cluster beyond the
   * first. A hint is a good start already, so with one there are only this many in all.
   */
  public static Partition round(
      SdpProblem problem, Matrix factor, List<Matrix> embeddings, int tries) {
    Set<Partition> starts = new LinkedHashSet<>();
    problem.hint().ifPresent(starts::add);
    for (Matrix embedding : embeddings) {
      starts.add(
          KMeans.fit(
              embedding,
              problem.clusters(),
              problem.hint().isPresent() ? tries : tries * (problem.clusters() - 1),
              problem.seed().split("rounding")));
    }
    return KMeans.best(
        factor, starts.stream().map(start -> KMeans.improve(factor, start)).toList());
  }
}
