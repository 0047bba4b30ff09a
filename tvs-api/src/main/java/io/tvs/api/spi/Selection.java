package io.tvs.api.spi;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The features that a method settled on.
 *
 * @param features the selected columns, in increasing order
 * @param posterior for every column, a weight of evidence in [0, 1]: the posterior mean under
 *     Thompson sampling
 */
public record Selection(int[] features, double[] posterior) {
  /** Returns a selection with no graded evidence: 1 for the features given, 0 for the rest. */
  public static Selection of(int[] features, int columns) {
    double[] posterior = new double[columns];
    for (int feature : features) {
      posterior[feature] = 1;
    }
    return new Selection(features, posterior);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Selection that
        && Arrays.equals(features, that.features)
        && Arrays.equals(posterior, that.posterior);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(features);
  }
}
