package io.tvs.io.result;

import io.tvs.api.Analysis;
import io.tvs.api.Clustering;
import io.tvs.api.CountEvidence;
import io.tvs.api.RunRecord;
import java.util.Map;
import java.util.Optional;

/** The members of summary.json. */
public final class RunSummary {
  private static final int VIEW_FEATURES = 50;

  private RunSummary() {}

  private static Map<String, Object> members(CountEvidence count, Analysis analysis) {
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
    Optional.ofNullable(analysis.stabilities().get(count.clusters()))
        .ifPresent(stability -> members.put("stability", stability));
    return members;
  }

  /** {@code input} says how the data were read. */
  public static Map<String, Object> of(Analysis analysis, Map<String, String> input) {
    Clustering result = analysis.clustering();
    RunRecord run = result.run();
    Map<String, Object> summary =
        Json.object(
            "samples",
            analysis.samples(),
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
            AnnotationSummary.counts(result.flags()),
            "cluster_sizes",
            analysis.sizes(),
            "selected",
            result.selectedFeatures().size(),
            "warnings",
            run.warnings(),
            "certificate",
            CertificateSummary.of(analysis),
            "structure",
            Json.object(
                "evidence",
                result.structure().evidence(),
                "null_evidence",
                result.structure().nullEvidence(),
                "shuffles",
                result.structure().shuffles()),
            "k_evidence",
            result.counts().stream().map(count -> members(count, analysis)).toList(),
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
    if (result.data().samples() < analysis.samples()) {
      summary.put("described_samples", result.data().samples());
    }
    return summary;
  }
}
