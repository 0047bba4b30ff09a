package io.tvs.api.spi;

import java.util.Optional;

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

  /**
   * Opens a session that bounds problems whose points have weights, if the solver can. Certificates
   * are then much tighter under heavy tails.
   */
  default Optional<WeightedSession> openWeighted(Context context) {
    return Optional.empty();
  }

  /** Bounds a run of weighted problems. */
  interface WeightedSession {
    /** Takes a positive weight for each point. */
    LeastSquares bound(SdpProblem problem, double[] weights);
  }

  /** A proven lower bound on Σ wᵢ‖yᵢ − its nearest centre‖², for any K centres. */
  record LeastSquares(double value, boolean converged, int iterations) {}
}
