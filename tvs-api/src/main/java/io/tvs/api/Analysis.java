package io.tvs.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A {@link Clustering}, with the further results that a run gives beside it. Instances are
 * immutable.
 */
public final class Analysis {
  private final Clustering clustering;
  private Reference reference;
  private List<Integer> sizes;
  private List<SplitCertificate> certificates = List.of();
  private List<Profile> profiles = List.of();
  private List<Association> associations = List.of();
  private Map<Integer, Double> stabilities = Map.of();
  private Optional<DataMatrix> space = Optional.empty();

  private Analysis(Clustering clustering) {
    this.clustering = clustering;
    reference = Reference.of(clustering.model());
    sizes = Arrays.stream(clustering.partition().sizes()).boxed().toList();
  }

  /** Returns a clustering with no further results. */
  public static Analysis of(Clustering clustering) {
    return new Analysis(clustering);
  }

  public Clustering clustering() {
    return clustering;
  }

  /**
   * Returns the size of each cluster. On Spark the clustering may hold only a sample of the rows,
   * and these count them all.
   */
  public List<Integer> sizes() {
    return sizes;
  }

  /** Returns the sum of the {@link #sizes}. */
  public int samples() {
    return sizes.stream().mapToInt(Integer::intValue).sum();
  }

  /**
   * Returns the certificates of the splits, each before those within it. The first is the
   * clustering's own, and the others are there only if the fit was asked to certify.
   */
  public List<SplitCertificate> certificates() {
    return certificates;
  }

  /** Returns the model, with what carries it to other data sets. */
  public Reference reference() {
    return reference;
  }

  /**
   * Returns the profiles of the described variables, and then of every feature of a table of up to
   * 200, or else of the selected ones.
   */
  public List<Profile> profiles() {
    return profiles;
  }

  /** Returns a test of each described variable. */
  public List<Association> associations() {
    return associations;
  }

  /** Returns the {@linkplain Stability#overall stability} of each K that was resampled. */
  public Map<Integer, Double> stabilities() {
    return stabilities;
  }

  /** Returns every sample in the space in which the clusters were fitted. */
  public Optional<DataMatrix> space() {
    return space;
  }

  public Analysis withSizes(List<Integer> counts) {
    return changed(copy -> copy.sizes = List.copyOf(counts));
  }

  public Analysis withCertificates(List<SplitCertificate> splits) {
    return changed(copy -> copy.certificates = List.copyOf(splits));
  }

  public Analysis withTraining(Optional<TrainingSummary> summary) {
    return changed(copy -> copy.reference = new Reference(clustering.model(), summary));
  }

  public Analysis withProfiles(List<Profile> given) {
    return changed(copy -> copy.profiles = List.copyOf(given));
  }

  public Analysis withAssociations(List<Association> tests) {
    return changed(copy -> copy.associations = List.copyOf(tests));
  }

  public Analysis withStabilities(Map<Integer, Double> byCount) {
    return changed(copy -> copy.stabilities = Collections.unmodifiableMap(new TreeMap<>(byCount)));
  }

  /** The matrix is shared, and must not change. */
  public Analysis withSpace(DataMatrix points) {
    return changed(copy -> copy.space = Optional.of(points));
  }

  private Analysis changed(Consumer<Analysis> change) {
    Analysis copy = new Analysis(clustering);
    copy.reference = reference;
    copy.sizes = sizes;
    copy.certificates = certificates;
    copy.profiles = profiles;
    copy.associations = associations;
    copy.stabilities = stabilities;
    copy.space = space;
    change.accept(copy);
    return copy;
  }
}
