package io.tvs.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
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
 * @param model the rule that labels new samples
 * @param certificate how much tighter another partition could be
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
 */
public record Clustering(
    Dataset data,
    Partition partition,
    double[] confidence,
    List<Feature> features,
    Model model,
    Certificate certificate,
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
    Steering steering) {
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
  }

  /** Makes a result with no tree. */
  public Clustering(
      Dataset data,
      Partition partition,
      double[] confidence,
      List<Feature> features,
      Model model,
      Certificate certificate,
      Structure structure,
      List<View> views,
      List<CountEvidence> counts,
      RunRecord run,
      List<Flag> flags,
      List<Gap> gaps,
      List<Marker> markers,
      Matrix coordinates) {
    this(
        data,
        partition,
        confidence,
        features,
        model,
        certificate,
        structure,
        views,
        counts,
        run,
        flags,
        gaps,
        markers,
        coordinates,
        List.of(),
        List.of(),
        Steering.NONE);
  }

  /** Makes a result with no flags, gaps, markers or picture. */
  public Clustering(
      Dataset data,
      Partition partition,
      double[] confidence,
      List<Feature> features,
      Model model,
      Certificate certificate,
      Structure structure,
      List<View> views,
      List<CountEvidence> counts,
      RunRecord run) {
    this(
        data,
        partition,
        confidence,
        features,
        model,
        certificate,
        structure,
        views,
        counts,
        run,
        Collections.nCopies(partition.samples(), Flag.NONE),
        List.of(),
        List.of(),
        Matrix.zeros(partition.samples(), 2));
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
      certificate,
      structure,
      views,
      counts,
      run.warnings(),
      flags,
      gaps,
      markers,
      coordinates,
      tree,
      siblingMarkers,
      steering
    };
  }
}
