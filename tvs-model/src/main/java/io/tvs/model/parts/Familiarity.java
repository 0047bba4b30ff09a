package io.tvs.model.parts;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.model.prepare.Preprocessor;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What the training samples look like, so that a model can tell a sample that is unlike them. A new
 * type often differs in features that no cluster needed, so more are watched than were selected.
 *
 * @param features the names of the features that it reads. Data may lack any of them
 * @param preprocessor of those features
 * @param watched the features compared with the clusters, as places in that list
 * @param means K × watched, after preprocessing
 * @param spreads each watched feature's spread within clusters
 * @param least for each cluster, the least mean squared score, (x − mean) / spread, that is
 *     familiar
 * @param most the largest that is familiar
 * @param reach for each cluster, the largest familiar squared distance in the model's projection
 */
public record Familiarity(
    List<String> features,
    Preprocessor preprocessor,
    int[] watched,
    Matrix means,
    double[] spreads,
    double[] least,
    double[] most,
    double[] reach) {
  public Familiarity {
    watched = watched.clone();
    means = means.copy();
    spreads = spreads.clone();
    least = least.clone();
    most = finite(most);
    reach = finite(reach);

    features = List.copyOf(features);
    InputException.requireEqual(
        "preprocessed features", preprocessor.mean().length, features.size());
    InputException.requireEqual("watched means", means.columns(), watched.length);
    InputException.requireEqual("watched spreads", spreads.length, watched.length);
    for (double[] limits : List.of(least, most, reach)) {
      InputException.requireEqual("limits of familiarity", limits.length, means.rows());
    }
    for (int w = 0; w < watched.length; w++) {
      if (watched[w] < 0 || watched[w] >= features.size() || !(spreads[w] > 0)) {
        throw new InputException(
            "a watched feature must be one of the "
                + features.size()
                + " listed, with a positive spread");
      }
    }
  }

  /**
   * Returns the same rule, with the limits of the watched features further apart by one factor, and
   * the reach longer by another.
   */
  public Familiarity widened(double ofWatched, double ofReach) {
    return new Familiarity(
        features,
        preprocessor,
        watched,
        means,
        spreads,
        Arrays.stream(least).map(limit -> limit / ofWatched).toArray(),
        Arrays.stream(most).map(limit -> limit * ofWatched).toArray(),
        Arrays.stream(reach).map(limit -> limit * ofReach).toArray());
  }

  /**
   * Returns whether a sample lies further from its cluster, in the projection, than training
   * samples did.
   */
  public boolean isFar(double squaredDistance, int cluster) {
    return squaredDistance > reach[cluster];
  }

  /**
   * Returns whether a sample's watched values, less the {@code absent} features, are unlike a
   * cluster's. The limits are widened by the factor {@code slack}.
   */
  public boolean isOdd(double[] values, int cluster, IntPredicate absent, double slack) {
    double squares = 0;
    int count = 0;
    for (int w = 0; w < values.length; w++) {
      if (!absent.test(watched[w])) {
        double score = (values[w] - means.get(cluster, w)) / spreads[w];
        squares += score * score;
        count++;
      }
    }
    return squares > count * most[cluster] * slack || squares < count * least[cluster] / slack;
  }

  /** The limits of a cluster of one or two samples may overflow, and JSON has no infinity. */
  private static double[] finite(double[] limits) {
    return Arrays.stream(limits)
        .map(limit -> limit < Double.MAX_VALUE ? limit : Double.MAX_VALUE)
        .toArray();
  }

  /** Returns the same rule, reading as few features as its preprocessing allows. */
  Familiarity trimmed() {
    return preprocessor.kind().readsWholeRows()
        ? this
        : new Familiarity(
            Arrays.stream(watched).mapToObj(features::get).toList(),
            preprocessor.restrictedTo(watched),
            IntStream.range(0, watched.length).toArray(),
            means,
            spreads,
            least,
            most,
            reach);
  }

  @Override
  public int[] watched() {
    return watched.clone();
  }

  @Override
  public Matrix means() {
    return means.copy();
  }

  @Override
  public double[] spreads() {
    return spreads.clone();
  }

  @Override
  public double[] least() {
    return least.clone();
  }

  @Override
  public double[] most() {
    return most.clone();
  }

  @Override
  public double[] reach() {
    return reach.clone();
  }
}
