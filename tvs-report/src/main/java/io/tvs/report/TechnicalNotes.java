package io.tvs.report;

import io.tvs.api.Clustering;
import io.tvs.api.RunRecord;
import io.tvs.api.View;
import io.tvs.api.Wording;
import io.tvs.numerics.Scores;
import io.tvs.report.text.CertificateText;
import io.tvs.report.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The end of the report: other views, the certificate, the rounds and the settings. */
record TechnicalNotes(
    List<ViewRow> views, String certificate, Optional<TraceCharts> rounds, List<Pair> settings) {
  private static final int VIEW_FEATURES = 8;

  static TechnicalNotes of(Clustering result, Wording wording) {
    RunRecord run = result.run();
    return new TechnicalNotes(
        result.views().size() < 2
            ? List.of()
            : result.views().stream().map(view -> row(view, result)).toList(),
        Text.sentence(CertificateText.of(result, wording)),
        TraceCharts.of(run),
        Stream.of(run.details(), run.settings(), run.versions())
            .flatMap(pairs -> pairs.entrySet().stream())
            .map(pair -> new Pair(pair.getKey(), pair.getValue()))
            .toList());
  }

  private static ViewRow row(View view, Clustering result) {
    return new ViewRow(
        Text.list(Arrays.stream(view.partition().sizes()).mapToObj(Integer::toString)),
        Text.number(
            Math.rint(100 * Scores.adjustedRand(view.partition(), result.partition())) / 100),
        Text.list(view.features().stream().limit(VIEW_FEATURES)));
  }

  record ViewRow(String sizes, String agreement, String features) {}

  record Pair(String name, String value) {}
}
