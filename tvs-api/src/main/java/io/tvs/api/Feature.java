package io.tvs.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a clustering says about one feature. The figures describe the clusters found; they are not
 * evidence that clusters exist, since the same data chose them.
 *
 * @param column its place in the data, from 0
 * @param posterior the method's weight of evidence, in [0, 1]
 * @param effectSize the share of its variance that lies between clusters (η²)
 * @param clusterMeans its mean in each cluster, after preprocessing
 */
public record Feature(
    String name,
    int column,
    boolean selected,
    double posterior,
    double effectSize,
    double[] clusterMeans) {
  public Feature {
    clusterMeans = clusterMeans.clone();
  }

  @Override
  public double[] clusterMeans() {
    return clusterMeans.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Feature that && Contents.equal(parts(), that.parts());
  }

  @Override
  public int hashCode() {
    return Contents.hash(parts());
  }

  private Object[] parts() {
    return new Object[] {name, column, selected, posterior, effectSize, clusterMeans};
  }

  @Override
  public String toString() {
    return "Feature[name="
        + name
        + ", selected="
        + selected
        + ", posterior="
        + posterior
        + ", effectSize="
        + effectSize
        + ", clusterMeans="
        + Arrays.toString(clusterMeans)
        + "]";
  }
}
