package io.tvs.api.spi;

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
}
