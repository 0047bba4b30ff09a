package io.tvs.isee;

/**
 * The nonzero coefficients of a regression, and the place on the path of penalties that gave them.
 */
record Slopes(int[] features, double[] values, int step) {
  static final Slopes NONE = new Slopes(new int[0], new double[0], 0);

  /** Returns the inner product with a dense vector. */
  double dot(double[] dense) {
    double sum = 0;
    for (int a = 0; a < features.length; a++) {
      sum += values[a] * dense[features[a]];
    }
    return sum;
  }

  Slopes at(int place) {
    return new Slopes(features, values, place);
  }
}
