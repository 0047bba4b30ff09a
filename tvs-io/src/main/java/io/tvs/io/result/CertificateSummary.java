package io.tvs.io.result;

import io.tvs.api.Certificate;
import io.tvs.api.Clustering;
import io.tvs.api.SplitCertificate;
import io.tvs.model.json.Json;
import java.util.List;
import java.util.Map;

/** The member {@code certificate} of summary.json. */
public final class CertificateSummary {
  private CertificateSummary() {}

  public static Map<String, Object> of(Clustering result) {
    Certificate certificate = result.certificate();
    Map<String, Object> members =
        Json.object(
            "gap",
            certificate.gap(),
            "partition_objective",
            certificate.partitionObjective(),
            "upper_bound",
            certificate.upperBound(),
            "total",
            certificate.total(),
            "solver",
            certificate.solver(),
            "converged",
            certificate.converged(),
            "iterations",
            certificate.iterations());
    List<SplitCertificate> splits = result.certificates();
    if (!splits.isEmpty()) {
      members.put("rows", splits.get(0).rows());
      members.put(
          "splits",
          splits.stream()
              .map(
                  split ->
                      Json.object(
                          "clusters",
                          split.clusters(),
                          "rows",
                          split.rows(),
                          "parts",
                          split.parts(),
                          "gap",
                          split.certificate().gap(),
                          "solver",
                          split.certificate().solver()))
              .toList());
    }
    return members;
  }
}
