package io.tvs.io.report;

import io.tvs.api.Clustering;
import io.tvs.api.Round;
import io.tvs.api.RunRecord;
import io.tvs.api.View;
import io.tvs.api.Wording;
import io.tvs.numerics.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The end of the report: other views, the certificate, the rounds and the settings. */
final class TechnicalNotes {
  private static final int VIEW_FEATURES = 8;

  private TechnicalNotes() {}

  static String of(Clustering result, Wording wording) {
    return views(result)
        + "<h2>Technical notes</h2><p><b>Could another grouping be tighter?</b> "
        + Html.sentence(CertificateText.of(result, wording))
        + " A tighter partition has a smaller sum of squares within its clusters, on the selected"
        + " features as the model weighs them. A proven bound does not say that these are the right"
        + " features, or that the clusters are real.</p>\n"
        + rounds(result.run())
        + "<details><summary>Settings</summary><table>"
        + Stream.of(result.run().details(), result.run().settings(), result.run().versions())
            .flatMap(pairs -> pairs.entrySet().stream())
            .map(pair -> Html.row("td", Html.escape(pair.getKey()), Html.escape(pair.getValue())))
            .collect(Collectors.joining())
        + "</table></details>";
  }

  private static String views(Clustering result) {
    List<View> views = result.views();
    return views.size() < 2
        ? ""
        : "<h2>Other ways to divide the samples</h2><p>Data often split in more than one way, by"
            + " batch as well as by kind. Agreement with the answer runs from 0, for chance, to"
            + " 1.</p><table>"
            + Html.row("th", "View", "Sizes", "Agreement", "Strongest features")
            + IntStream.range(0, views.size())
                .mapToObj(
                    v ->
                        Html.row(
                            "td",
                            Integer.toString(v + 1),
                            Arrays.stream(views.get(v).partition().sizes())
                                .mapToObj(Integer::toString)
                                .collect(Collectors.joining(", ")),
                            Html.number(
                                Math.rint(
                                        100
                                            * Scores.adjustedRand(
                                                views.get(v).partition(), result.partition()))
                                    / 100),
                            views.get(v).features().stream()
                                .limit(VIEW_FEATURES)
                                .map(name -> Html.label(name, Html.WRAPPED))
                                .collect(Collectors.joining(", "))))
                .collect(Collectors.joining())
            + "</table>\n";
  }

  /**
   * The default method starts near its answer, and loops once for each split, so only the others
   * have a curve to show.
   */
  private static String rounds(RunRecord run) {
    return "auto".equals(run.settings().get("method"))
            || run.trace().stream().map(Round::selected).distinct().count() < 2
            || run.trace().stream()
                    .map(round -> List.of(round.epsilon(), round.round()))
                    .distinct()
                    .count()
                < run.trace().size()
        ? ""
        : "<details><summary>Selection over rounds</summary><div class='pair'>"
            + new TraceCharts(run.trace()).trace()
            + "</div></details>\n";
  }
}
