package io.tvs.core.embedding;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.components.Scalings;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/** A way to measure distance among principal components. */
public enum Geometry {
  /** Components weigh by their variance. */
  PLAIN("", 0),
  /** Directions, after each component is divided by the root of its standard deviation. */
  HALF_WHITENED("half-whitened ", 0.5),
  /** Directions, with every component of equal weight. */
  WHITENED("whitened ", 1);

  private final String adjective;
  private final double power;

  Geometry(String adjective, double power) {
    this.adjective = adjective;
    this.power = power;
  }

  /** Returns words such as "whitened components of the values". */
  public String describe(Normalisation table) {
    return adjective + "components of " + table.description();
  }

  /** Returns the points of at most {@code count} leading columns of centred scores. */
  public Matrix points(Matrix scores, int count) {
    Matrix points =
        scores.gatherColumns(Vectors.range(Math.min(count, scores.columns())), Workers.serial());
    // On a line there are only two directions.
    if (this == PLAIN || points.columns() == 1) {
      return points;
    }
    double[] factors = points.moments(Workers.serial()).variance();
    Arrays.setAll(factors, c -> factors[c] > 0 ? Math.pow(factors[c], -power / 2) : 0);
    Arrays.setAll(points.values(), e -> points.values()[e] * factors[e % factors.length]);
    return Scalings.directions(points);
  }
}
