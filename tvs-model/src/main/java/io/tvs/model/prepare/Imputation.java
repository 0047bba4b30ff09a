package io.tvs.model.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.rows.CellView;

/** How a model fills the missing values in a sample. */
public sealed interface Imputation {
  /** A sample or a feature with a smaller share of its values has too little to go on. */
  double LEAST_OBSERVED = 0.1;

  /** Returns the imputation that gives every missing value its feature's mean. */
  static Imputation means() {
    return new Factors(new int[0], new double[0], new double[0], Matrix.zeros(0, 0));
  }

  /**
   * Returns a view of raw values, with NaN where one is missing, once they are filled and
   * preprocessed.
   */
  default DataMatrix apply(DataMatrix observed, Preprocessor preprocessor, Workers workers) {
    return this instanceof Factors factors
        ? new Imputed(observed, preprocessor, factors)
        : preprocessor.apply(CellView.filled(observed, ((Floors) this).values()), workers);
  }

  /**
   * Returns the confidence in the label of a sample that has a share of its values. Filled values
   * agree with the rest by construction, so the log odds go only that share of the way from the
   * cluster's prior odds to those of the filled sample, which are capped at 10,000 to 1.
   */
  static double confidence(double whenFilled, double prior, double observed) {
    if (observed == 1 || whenFilled <= prior) {
      return whenFilled;
    }
    double sure = Math.min(0.9999, whenFilled);
    return 1
        / (1 + Math.pow((1 - sure) / sure, observed) * Math.pow((1 - prior) / prior, 1 - observed));
  }

  /**
   * A missing value is below detection.
   *
   * @param values what stands for it in each of the model's features, before preprocessing
   */
  record Floors(double[] values) implements Imputation {
    public Floors {
      values = values.clone();
    }

    @Override
    public double[] values() {
      return values.clone();
    }
  }

  /**
   * A missing value takes its expected value given the rest of the sample, where preprocessed
   * values are x = centre + Wᵀz + noise, for standard Gaussian factors z. In other features it
   * takes the mean.
   *
   * @param features places among the model's features
   * @param noise each one's variance, or 0 if it is not read to estimate z
   * @param loadings W, with a row for each factor
   */
  record Factors(int[] features, double[] centre, double[] noise, Matrix loadings)
      implements Imputation {
    /**
     * No feature is taken to be known from the factors to better than this share of its variance.
     */
    public static final double LEAST_NOISE = 0.1;

    public Factors {
      features = features.clone();
      centre = centre.clone();
      noise = noise.clone();
      loadings = loadings.copy();
      InputException.requireEqual("imputed means", centre.length, features.length);
      InputException.requireEqual("imputed variances", noise.length, features.length);
      InputException.requireEqual("columns of loadings", loadings.columns(), features.length);
    }

    @Override
    public int[] features() {
      return features.clone();
    }

    @Override
    public double[] centre() {
      return centre.clone();
    }

    @Override
    public double[] noise() {
      return noise.clone();
    }

    @Override
    public Matrix loadings() {
      return loadings.copy();
    }
  }
}
