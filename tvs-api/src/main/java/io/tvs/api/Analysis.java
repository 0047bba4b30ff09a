package io.tvs.api;

import java.util.List;

/**
 * A {@link Clustering}, with the further results that a run gives beside it. Instances are
 * immutable.
 */
public final class Analysis {
  private final Clustering clustering;
  private final List<SplitCertificate> certificates;

  private Analysis(Clustering clustering, List<SplitCertificate> certificates) {
    this.clustering = clustering;
    this.certificates = List.copyOf(certificates);
  }

  /** Returns a clustering with no further results. */
  public static Analysis of(Clustering clustering) {
    return new Analysis(clustering, List.of());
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

  public Analysis withCertificates(List<SplitCertificate> splits) {
    return new Analysis(clustering, splits);
  }
}
