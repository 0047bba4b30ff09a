package io.tvs.api.spi;

/**
 * The shape of an {@link SdpProblem}.
 *
 * @param tolerance the relative residual at which its solve may stop
 */
public record ProblemSize(int samples, int dimensions, int clusters, double tolerance) {
  /** The size of a problem that is to be solved as exactly as possible. */
  public ProblemSize(int samples, int dimensions, int clusters) {
    this(samples, dimensions, clusters, 0);
  }
}
