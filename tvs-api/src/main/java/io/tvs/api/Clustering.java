package io.tvs.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The result of a fit. Instances are immutable, and arrays are copied in and out.
 *
 * <p>{@link #labels}, and every cluster that a marker, a gap or a group of the tree names, count
 * from 1, as the files do. A {@link Partition} counts from 0, and so does the index of any array or
 * list that has an entry for each cluster.
 *
 * @param data the data as clustered, after preprocessing
 * @param partition the clusters, counted from 0
 * @param model the function from a sample to its cluster. Under the default method, and unless it
 *     is limited to a panel, it gives these labels
 * @param certificates how much tighter other labels could be at each split, each before those
 *     within it. Only the first split has one, unless the fit was asked to certify
 * @param structure whether the data hold more than noise would
 * @param run the settings, versions, times and warnings
 * @param steering what guides, a panel and resamples gave
 * @param confidence the estimated probability that each sample belongs to its cluster
 * @param features every feature, the selected ones first and the most important first among them
 * @param views the answer, then as many other distinct partitions as were asked for and found
 * @param counts the evidence for each K tried; empty if K was given
 * @param flags for each sample, why it was set aside during the search, if it was
 * @param gaps the K − 1 pairs of neighbouring clusters that link them all
 * @param markers the features that set each cluster apart, by cluster and best first
 * @param coordinates n × 2: each sample's place in the report's picture
 * @param tree the groups that the splits made, each before those within it
 * @param siblingMarkers the features that part each cluster from its nearest sibling, by cluster
 *     and best first
 * @param sizes of the clusters. On Spark the data may be only a sample of the rows, and these count
 *     them all
 * @param reproduced the share of the method's own labels that the model gives back
 * @param profiles those of the described variables, and then of every feature of a table of up to
 *     200, or else of the selected ones
 * @param associations a test of each described variable
 * @param stabilities the {@linkplain Stability#overall stability} of each K that was resampled
 * @param space every sample in the space in which the clusters were fitted. It is shared, and must
 *     not change
 */
public record Clustering(
    Dataset data,
    Partition partition,
    double[] confidence,
    List<Feature> features,
    Model model,
    List<SplitCertificate> certificates,
    Structure structure,
    List<View> views,
    List<CountEvidence> counts,
    RunRecord run,
    List<Flag> flags,
    List<Gap> gaps,
    List<Marker> markers,
    Matrix coordinates,
    List<TreeGroup> tree,
    List<SiblingMarker> siblingMarkers,
    Steering steering,
    List<Integer> sizes,
    double reproduced,
    List<Profile> profiles,
    List<Association> associations,
    Map<Integer, Double> stabilities,
    DataMatrix space) {
  public Clustering {
    confidence = confidence.clone();
    coordinates = coordinates.copy();
    features = List.copyOf(features);
    views = List.copyOf(views);
    counts = List.copyOf(counts);
    flags = List.copyOf(flags);
    gaps = List.copyOf(gaps);
    markers = List.copyOf(markers);
    tree = List.copyOf(tree);
    siblingMarkers = List.copyOf(siblingMarkers);
    certificates = List.copyOf(certificates);
    sizes = List.copyOf(sizes);
    profiles = List.copyOf(profiles);
    associations = List.copyOf(associations);
    stabilities = Collections.unmodifiableMap(new TreeMap<>(stabilities));
  }

  /** Returns the sum of the {@link #sizes}. */
  public int samples() {
    return sizes.stream().mapToInt(Integer::intValue).sum();
  }

  /** Returns the certificate of the first split. */
  public Certificate certificate() {
    return certificates.get(0).certificate();
  }

  /** Returns each sample's cluster, numbered from 1 by first appearance. */
  public int[] labels() {
    return Arrays.stream(partition.labels()).map(label -> label + 1).toArray();
  }

  /** Returns the names of the selected features, most important first. */
  public List<String> selectedFeatures() {
    return features.stream().filter(Feature::selected).map(Feature::name).toList();
  }

  /**
   * Returns whether gaps separate most pairs of neighbouring clusters. If not, the clusters are
   * mainly parts of one population.
   */
  public boolean distinct() {
    return 2 * gaps.stream().filter(Gap::distinct).count() > gaps.size();
  }

  /** Returns what a reader of the result should know before trusting it. */
  public List<String> warnings() {
    return run.warnings();
  }

  /** Returns what was done as a matter of course, such as leaving out a row of totals. */
  public List<String> notes() {
    return run.notes();
  }

  @Override
  public double[] confidence() {
    return confidence.clone();
  }

  @Override
  public Matrix coordinates() {
    return coordinates.copy();
  }

  @Override
  public String toString() {
    return "Clustering[samples="
        + partition.samples()
        + ", clusters="
        + partition.clusters()
        + ", selected="
        + selectedFeatures().size()
        + " of "
        + data.features()
        + ", structureFound="
        + structure.found()
        + ", distinct="
        + distinct()
        + "]";
  }

  /** Two results are equal if they say the same of the same samples, however long each took. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Clustering that && Contents.equal(parts(), that.parts());
  }

  @Override
  public int hashCode() {
    return Contents.hash(parts());
  }

  private Object[] parts() {
    return new Object[] {
      data.sampleIds(),
      partition,
      confidence,
      features,
      model,
      certificates,
      structure,
      views,
      counts,
      run.warnings(),
      run.notes(),
      flags,
      gaps,
      markers,
      coordinates,
      tree,
      siblingMarkers,
      steering,
      sizes,
      reproduced,
      profiles,
      associations,
      stabilities
    };
  }
}
