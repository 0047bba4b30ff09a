package io.tvs.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    most = most.clone();
    reach = reach.clone();

    features = List.copyOf(features);
    RowPasses.requireEqual("preprocessed features", preprocessor.mean().length, features.size());
    RowPasses.requireEqual("watched means", means.columns(), watched.length);
    RowPasses.requireEqual("watched spreads", spreads.length, watched.length);
    for (double[] limits : List.of(least, most, reach)) {
      RowPasses.requireEqual("limits of familiarity", limits.length, means.rows());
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
   * Returns centres that label by distance alone, if their variance is more than the training
   * samples can have had. Such a variance was raised to lower the confidence, and beside it the
   * shares would outweigh the distances and send nearly every sample to the largest cluster.
   */
  public Centres mend(Centres centres) {
    int directions = Math.min(centres.means().columns(), centres.clusters() - 1);
    return centres.variance() * directions > Arrays.stream(reach).min().orElseThrow()
        ? new Centres(centres.means(), centres.shares(), centres.variance(), false)
        : centres;
  }

  boolean isFar(double squaredDistance, int cluster) {
    return squaredDistance > reach[cluster];
  }

  /**
   * Returns whether a sample's watched values, less the {@code absent} features, are unlike a
   * cluster's. The limits are widened by the factor {@code slack}.
   */
  boolean isOdd(double[] values, int cluster, IntPredicate absent, double slack) {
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

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Familiarity that && Contents.equal(parts(), that.parts());
  }

  @Override
  public int hashCode() {
    return Contents.hash(parts());
  }

  private Object[] parts() {
    return new Object[] {features, preprocessor, watched, means, spreads, least, most, reach};
  }
}
