package io.tvs.api.spi;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import java.util.Optional;

/**
 * One k-means SDP.
 *
 * @param factor the n × d matrix Y whose Gram matrix is the affinity; it need not be centred
 * @param tolerance the relative residual at which to stop
 * @param certify whether to compute an upper bound, which may cost as much as the solve
 * @param hint a partition that the result must be no worse than, if it has K clusters
 */
public record SdpProblem(
    Matrix factor,
    int clusters,
    double tolerance,
    boolean certify,
    Optional<Partition> hint,
    Seed seed) {
  public SdpProblem {
    if (clusters < 2 || clusters > factor.rows()) {
      throw new InputException(
          "k must be from 2 to the number of samples, " + factor.rows() + ", not " + clusters);
    }
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new InputException("the tolerance must be between 0 and 1, not " + tolerance);
    }
    hint =
        hint.filter(
            partition -> partition.clusters() == clusters && partition.samples() == factor.rows());
  }

  /** Returns a problem to be certified, with no hint. */
  public static SdpProblem of(Matrix factor, int clusters, double tolerance, Seed seed) {
    return new SdpProblem(factor, clusters, tolerance, true, Optional.empty(), seed);
  }

  public ProblemSize size() {
    return new ProblemSize(factor.rows(), factor.columns(), clusters, tolerance);
  }
}
