package io.tvs.api;

import java.util.List;
import java.util.Optional;

/**
 * A {@link Clustering}, with the further results that a run gives beside it. Instances are
 * immutable.
 */
public final class Analysis {
  private final Clustering clustering;
  private final List<SplitCertificate> certificates;
  private final Reference reference;

  private Analysis(
      Clustering clustering, List<SplitCertificate> certificates, Reference reference) {
    this.clustering = clustering;
    this.certificates = List.copyOf(certificates);
    this.reference = reference;
  }

  /** Returns a clustering with no further results. */
  public static Analysis of(Clustering clustering) {
    return new Analysis(clustering, List.of(), Reference.of(clustering.model()));
  }

  public Clustering clustering() {
    return clustering;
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

  public Analysis withCertificates(List<SplitCertificate> splits) {
    return new Analysis(clustering, splits, reference);
  }

  public Analysis withTraining(Optional<TrainingSummary> summary) {
    return new Analysis(clustering, certificates, new Reference(clustering.model(), summary));
  }
}
