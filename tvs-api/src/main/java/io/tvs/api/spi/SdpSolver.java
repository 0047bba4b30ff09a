package io.tvs.api.spi;

/**
 * Solves the k-means semidefinite program of Peng and Wei, and rounds it to a partition: maximise
 * ⟨YYᵀ, Z⟩ over Z ⪰ 0, Z ≥ 0, Z·1 = 1, tr Z = K, where Y is the factor with its columns centred.
 */
public interface SdpSolver extends Plugin {
  /** Says, without allocating, whether and how well this solver suits a size. */
  Suitability assess(ProblemSize size);

  Session open(Context context);

  /** A series of related problems, each of which may start from the last one's solution. */
  interface Session {
    /** Solves a problem whose size this solver does not refuse. */
    SdpSolution solve(SdpProblem problem);
  }
}
