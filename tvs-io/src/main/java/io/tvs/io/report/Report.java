package io.tvs.io.report;

import io.tvs.api.Analysis;
import io.tvs.api.Clustering;
import io.tvs.api.Feature;
import io.tvs.api.Partition;
import io.tvs.api.Round;
import io.tvs.api.Seed;
import io.tvs.api.SiblingMarker;
import io.tvs.api.View;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A result as one HTML page, with no script and nothing to fetch. */
public final class Report {
  public static final String NAME = "report.html";

  private static final int RANKED = 15;
  private static final int VIEW_FEATURES = 8;
  private static final int MARKERS = 6;

  /** Pictures draw about this many samples, so the page stays small at any n. */
  private static final int DRAWN = 1500;

  /** A table of more clusters is taller than the picture, and goes below it. */
  static final int BESIDE = 12;

  private static final int LEAST_DRAWN = 30;

  private final Analysis analysis;
  private final Clustering result;

  private final StringBuilder page = new StringBuilder();

  private Report(Analysis analysis) {
    this.analysis = analysis;
    result = analysis.clustering();
  }

  /** Returns the page for a result on the data called {@code title}. */
  public static String of(Analysis analysis, String title) {
    return Html.page("Clusters in " + title, new Report(analysis).write(title));
  }

  private String write(String title) {
    verdict(title);
    int[] drawn = drawn();
    SampleMap map = new SampleMap(result, drawn);
    String samples = "<h2>The samples</h2>" + map.figure();
    if (result.partition().clusters() <= BESIDE) {
      page.append("<div class='pair'><section>");
      clusters();
      page.append("</section><section>").append(samples).append("</section></div>\n");
    } else {
      page.append(samples);
      clusters();
    }
    page.append(map.panels()).append(GroupTree.section(result.tree()));
    page.append("<h2>Markers</h2>").append(DotPlot.figure(result, drawn));
    result
        .data()
        .knownLabels()
        .ifPresent(
            labels ->
                page.append("<h2>Known labels</h2>")
                    .append(KnownLabels.table(labels, result.partition())));
    page.append(PanelCurve.section(result.steering().panel()));
    views();
    ranking();
    // The rounds of many splits make no one curve.
    List<Round> trace = result.run().trace();
    if (!trace.isEmpty()
        && trace.stream().map(round -> List.of(round.epsilon(), round.round())).distinct().count()
            == trace.size()) {
      page.append("<h2>Selection over rounds</h2><div class='pair'>")
          .append(new TraceCharts(trace).trace())
          .append("</div>\n");
    }
    certificate();
    page.append("<details><summary>Settings</summary><table>");
    Stream.of(result.run().details(), result.run().settings(), result.run().versions())
        .forEach(
            pairs ->
                pairs.forEach((name, value) -> row("td", Html.escape(name), Html.escape(value))));
    return page.append("</table></details>").toString();
  }

  private void verdict(String title) {
    int k = result.partition().clusters();
    int selected = result.selectedFeatures().size();
    boolean found = result.structure().found();
    page.append("<p class='source'>")
        .append(Html.escape(title))
        .append(" \u00b7 ")
        .append(Html.count(result.data().samples()))
        .append(" samples \u00d7 ")
        .append(Html.count(result.features().size()))
        .append(" features</p><h1>")
        .append(
            found
                ? k
                    + " clusters, marked by "
                    + Html.count(selected)
                    + (selected == 1 ? " feature" : " features")
                : "No clusters beyond what noise would give")
        .append("</h1><p><b>Are they distinct?</b> ")
        .append(Html.sentence(Verdicts.gaps(result)))
        .append("</p><p><b>Would they repeat?</b> ")
        .append(
            Html.sentence(
                Verdicts.stability(result)
                    .orElse(
                        "not measured. A sample's confidence takes these clusters as given, and is"
                            + " no guide to this; --resamples 10 measures it")))
        .append("</p><p>")
        .append(
            found
                ? "The data hold more structure than the same search finds once each feature is"
                    + " shuffled. Correlated features alone can do this, so check the clusters"
                    + " against what you know."
                : "The " + k + " clusters below are the best that were found, and may be chance.");

    Verdicts.guides(result).ifPresent(phrase -> page.append(' ').append(Html.sentence(phrase)));
    Verdicts.flags(result.flags())
        .ifPresent(counts -> page.append(" Flagged samples: ").append(counts).append('.'));
    Optional.ofNullable(result.run().agreement().get("ari"))
        .ifPresent(
            ari ->
                page.append(" Agreement with the known labels: adjusted Rand index ")
                    .append(Html.number(ari))
                    .append('.'));
    page.append("</p>");
    page.append(Html.paragraphs(result.warnings(), "warning"));
  }

  private void clusters() {
    page.append("<h2>The clusters</h2><table>");
    row("th", "Cluster", "Samples", "Markers");
    for (int c = 0; c < result.partition().clusters(); c++) {
      String markers =
          Verdicts.markers(result, c + 1, MARKERS).stream()
              .map(name -> Html.label(name, 32))
              .collect(Collectors.joining(", "));
      row(
          "td",
          Html.key(c, Verdicts.title(result.model(), c + 1)),
          Html.count(result.partition().size(c)) + repeats(c),
          markers + againstSibling(c + 1));
    }
    page.append("</table>");
  }

  private String repeats(int cluster) {
    return result
        .steering()
        .stability()
        .map(
            stability ->
                " <span class='source'>stability&nbsp;"
                    + Html.number(Math.rint(100 * stability.clusters().get(cluster)) / 100)
                    + "</span>")
        .orElse("");
  }

  /** With two clusters, the sibling is all the rest. */
  private String againstSibling(int cluster) {
    List<SiblingMarker> own =
        result.siblingMarkers().stream()
            .filter(marker -> marker.cluster() == cluster)
            .limit(MARKERS / 2)
            .toList();
    return own.isEmpty() || result.partition().clusters() == 2
        ? ""
        : " <span class='source'>Against "
            + own.get(0).sibling()
            + ": "
            + own.stream()
                .map(
                    marker ->
                        Html.label(marker.feature(), 32)
                            + (marker.effectSize() < 0 ? " (low)" : ""))
                .collect(Collectors.joining(", "))
            + "</span>";
  }

  /** Returns the samples to draw, with enough of each cluster to show it. */
  private int[] drawn() {
    Partition partition = result.partition();
    return IntStream.range(0, partition.clusters())
        .flatMap(
            c ->
                Arrays.stream(
                    Vectors.pick(
                        partition.members(c),
                        Vectors.sample(
                            partition.size(c),
                            (int)
                                Math.max(
                                    LEAST_DRAWN,
                                    Math.ceil(
                                        (double) DRAWN * partition.size(c) / partition.samples())),
                            new Seed(c)))))
        .toArray();
  }

  private void ranking() {
    page.append("<h2>Strongest features</h2><table>");
    row("th", "Feature", "Highest in", "Variance between clusters");
    for (Feature feature :
        result.features().stream()
            .limit(RANKED)
            .filter(feature -> feature.selected() || !result.features().get(0).selected())
            .toList()) {
      int highest = Vectors.argmax(feature.clusterMeans());
      long percent = Math.round(100 * feature.effectSize());
      row(
          "td",
          Html.label(feature.name(), 40),
          Html.key(highest, Integer.toString(highest + 1)),
          "<span class='bar' style='width:" + 1.2 * percent + "px'></span>" + percent + "%");
    }
    page.append("</table>");
  }

  private void views() {
    if (result.views().size() > 1) {
      page.append(
          "<h2>Other ways to divide the samples</h2><p>Data often split in more than one way, by"
              + " batch as well as by kind. Agreement with the answer runs from 0, for chance, to"
              + " 1.</p><table>");
      row("th", "View", "Found by", "Sizes", "Agreement", "Strongest features");
      int number = 1;
      for (View view : result.views()) {
        row(
            "td",
            Integer.toString(number++),
            Html.escape(view.origin()),
            Arrays.stream(view.partition().sizes())
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(", ")),
            Html.number(
                Math.rint(100 * Scores.adjustedRand(view.partition(), result.partition())) / 100),
            view.features().stream()
                .limit(VIEW_FEATURES)
                .map(name -> Html.label(name, 24))
                .collect(Collectors.joining(", ")));
      }
      page.append("</table>\n");
    }
    if (!result.counts().isEmpty()) {
      page.append("<h2>How many clusters</h2>")
          .append(LevelBands.figure(result.counts(), result.partition().clusters()))
          .append("<table>");
      row("th", "K", "Score", "Evidence (log Bayes factor)", "Silhouette");
      result
          .counts()
          .forEach(
              count ->
                  row(
                      "td",
                      Integer.toString(count.clusters()),
                      Html.number(count.score()),
                      Html.number(count.evidence()),
                      Html.number(count.silhouette())));
      page.append("</table>\n");
    }
  }

  private void certificate() {
    page.append("<h2>Could another grouping be tighter?</h2><p>")
        .append(Html.sentence(CertificateText.of(analysis)))
        .append(
            " A tighter partition has a smaller sum of squares within its clusters, on the selected"
                + " features as the model weighs them. A proven bound does not say that these are"
                + " the right features, or that the clusters are real.</p>\n");
  }

  private void row(String tag, String... cells) {
    page.append(Html.row(tag, cells));
  }
}
