package io.tvs.api;

/**
 * How far, at most, a partition is from the best k-means partition on the selected features. It
 * says nothing of whether those are the right features.
 *
 * @param solver the id of the solver that proved the bound
 * @param total the total sum of squares
 * @param partitionObjective the partition's between-cluster sum of squares
 * @param upperBound a proven bound on that of every partition
 * @param converged whether the solve reached its tolerance; the bound holds either way
 */
public record Certificate(
    String solver,
    double total,
    double partitionObjective,
    double upperBound,
    boolean converged,
    int iterations) {
  /**
   * Returns the largest share of the within-cluster sum of squares that any partition could save.
   */
  public double gap() {
    double within = total - partitionObjective;
    return within <= 1e-12 * total
        ? 0
        : Math.min(1, Math.max(0, upperBound - partitionObjective) / within);
  }
}
