package io.tvs.io.result;

import io.tvs.api.Clustering;
import io.tvs.api.CountEvidence;
import io.tvs.api.RunRecord;
import io.tvs.model.json.Json;
import java.util.Map;
import java.util.Optional;

/** The members of summary.json. */
public final class RunSummary {
  private static final int VIEW_FEATURES = 50;

  private RunSummary() {}

  private static Map<String, Object> members(CountEvidence count, Clustering result) {
    Map<String, Object> members =
        Json.object(
            "k",
            count.clusters(),
            "evidence",
            count.evidence(),
            "silhouette",
            count.silhouette(),
            "score",
            count.score());
    Optional.ofNullable(result.stabilities().get(count.clusters()))
        .ifPresent(stability -> members.put("stability", stability));
    return members;
  }

  /** {@code input} says how the data were read. */
  public static Map<String, Object> of(Clustering result, Map<String, String> input) {
    RunRecord run = result.run();
    Map<String, Object> summary =
        Json.object(
            "samples",
            result.samples(),
            "features",
            result.features().size(),
            "k",
            result.partition().clusters(),
            "structure_found",
            result.structure().found(),
            "distinct",
            result.distinct(),
            "gaps",
            result.gaps().stream()
                .map(
                    gap ->
                        Json.object(
                            "clusters",
                            new int[] {gap.first(), gap.second()},
                            "distinct",
                            gap.distinct(),
                            "evidence",
                            gap.evidence()))
                .toList(),
            "flagged",
            PredictionSummary.counts(result.flags()),
            "cluster_sizes",
            result.sizes(),
            "selected",
            result.selectedFeatures().size(),
            "reproduced",
            result.reproduced(),
            "warnings",
            run.warnings(),
            "notes",
            run.notes(),
            "certificate",
            CertificateSummary.of(result),
            "structure",
            Json.object(
                "evidence",
                result.structure().evidence(),
                "null_evidence",
                result.structure().nullEvidence(),
                "shuffles",
                result.structure().shuffles(),
                "dependent",
                result.structure().dependent()),
            "k_evidence",
            result.counts().stream().map(count -> members(count, result)).toList(),
            "views",
            result.views().stream()
                .map(
                    view ->
                        Json.object(
                            "origin",
                            view.origin(),
                            "cluster_sizes",
                            view.partition().sizes(),
                            "selected",
                            view.features().size(),
                            "top_features",
                            view.features().stream().limit(VIEW_FEATURES).toList()))
                .toList(),
            "agreement",
            run.agreement(),
            "details",
            run.details(),
            "input",
            input,
            "settings",
            run.settings(),
            "versions",
            run.versions(),
            "timings",
            run.seconds());
    summary.putAll(SteeringSummary.of(result));
    if (result.data().samples() < result.samples()) {
      summary.put("described_samples", result.data().samples());
    }
    return summary;
  }
}
