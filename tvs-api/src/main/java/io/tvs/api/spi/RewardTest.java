package io.tvs.api.spi;

/** Tests whether features differ between clusters. A feature that passes earns a reward. */
public interface RewardTest extends Plugin {
  Session open(Context context);

  /** The tests of one run. */
  interface Session {
    /**
     * Returns a p-value in [0, 1] for each requested feature, in the requested order. It must not
     * depend on which other features were requested.
     */
    double[] pValues(RewardRequest request);
  }
}
