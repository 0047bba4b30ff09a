package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Missing;
import io.tvs.model.prepare.Imputation;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import java.util.OptionalLong;

/** A table's missing values, and how they were filled. */
public final class ImputedValues {
  private final MissingPattern pattern;
  private final Imputation imputation;

  ImputedValues(MissingPattern pattern, Imputation imputation) {
    this.pattern = pattern;
    this.imputation = imputation;
  }

  MissingPattern pattern() {
    return pattern;
  }

  Imputation imputation() {
    return imputation;
  }

  /** Returns the values with something finite in the place of each missing one. */
  DataMatrix finite() {
    return imputation instanceof Imputation.Floors floors
        ? CellView.filled(pattern.observed(), floors.values())
        : pattern.withStandIns();
  }

  /**
   * Returns whether a missing value says nothing of its value. One below detection is an
   * observation.
   */
  boolean areRandom() {
    return imputation instanceof Imputation.Factors;
  }

  /**
   * Returns whether no factor stood above noise, so that each missing value took its feature's
   * mean.
   */
  boolean tookMeans() {
    return imputation instanceof Imputation.Factors factors
        && Vectors.largestMagnitude(factors.loadings().values()) == 0;
  }

  boolean hasAlmostNothing(int row) {
    return isTooLittle(pattern.shareObserved(row), imputation);
  }

  /** Returns whether a sample that has some share of its values has too few to go on. */
  static boolean isTooLittle(double share, Imputation imputation) {
    return imputation instanceof Imputation.Factors
        ? share < Imputation.LEAST_OBSERVED
        : share == 0;
  }

  /**
   * Returns a note that says how the missing values were read, and why. {@code count} is given if
   * there are more than here.
   */
  public String account(Missing asked, OptionalLong count) {
    String found =
        asked != Missing.AUTO
            ? ""
            : areRandom() ? "do not go with low values, so they " : "go with low values, so they ";
    return "The missing values ("
        + count.orElse(pattern.missingCells())
        + ") "
        + found
        + (areRandom()
            ? "were taken as unknown, and the fit rests on the values observed."
            : "were taken as below detection.");
  }
}
