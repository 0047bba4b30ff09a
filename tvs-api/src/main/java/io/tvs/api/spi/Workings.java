package io.tvs.api.spi;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a method can tell of its fit, so that the verdicts allow for its choice of features. */
public interface Workings {
  /** Returns the request's samples in the result's projection. */
  Matrix points();

  /**
   * Returns the squared distances of some samples to each centre, from fits that chose and weighed
   * the features without the sample; or nothing, if the fit does not flatter them.
   *
   * @param rows rows of the request, in increasing order
   * @param clusters the clusters of those rows
   */
  Optional<Matrix> heldOut(int[] rows, Partition clusters);

  /**
   * Returns the share of the guides that the method puts right when each is left out, if they
   * steered it.
   */
  default OptionalDouble guideAccuracy() {
    return OptionalDouble.empty();
  }
}
