package io.tvs.io.report;

import io.tvs.api.Clustering;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Wording;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A result as one HTML page, with no script and nothing to fetch. What a reader acts on is first,
 * and the technical parts last.
 */
public final class Report {
  public static final String NAME = "report.html";

  private static final int RANKED = 15;

  /** Pictures draw about this many samples, so the page stays small at any n. */
  private static final int DRAWN = 1500;

  private static final int LEAST_DRAWN = 30;

  private final Clustering result;
  private final ClusterTitles titles;
  private final Wording wording;

  private Report(Clustering result, Wording wording) {
    this.wording = wording;
    this.result = result;
    titles = new ClusterTitles(result.model().names(), wording.firstCluster());
  }

  /** Returns the page for a result on the data called {@code title}. */
  public static String of(Clustering result, String title, Wording wording) {
    return Html.page("Clusters in " + title, new Report(result, wording).write(title));
  }

  private String write(String title) {
    int[] drawn = drawn();
    SampleMap map = new SampleMap(result, drawn, titles);
    return verdict(title)
        + new ClusterProfiles(result, titles).section()
        + DescribedTable.section(result, titles)
        + HeatMap.section(result, drawn, titles)
        + "<div class='pair'><section><h2>The samples</h2>"
        + map.figure()
        + "</section><section>"
        + ranking()
        + "</section></div>\n"
        + map.panels()
        + DotPlot.section(result, drawn, titles)
        + batches()
        + result
            .data()
            .knownLabels()
            .map(
                labels ->
                    "<h2>Known labels</h2>"
                        + CrossTabulation.table("Label", labels, result.partition(), titles))
            .orElse("")
        + PanelCurve.section(result.steering().panel())
        + GroupTree.section(result.tree(), titles)
        + CountSection.of(result, titles)
        + TechnicalNotes.of(result, wording);
  }

  private String verdict(String title) {
    int k = result.partition().clusters();
    int selected = result.selectedFeatures().size();
    boolean found = result.structure().found();
    return "<p class='source'>"
        + Html.escape(title)
        + " \u00b7 "
        + Html.count(result.samples())
        + " samples \u00d7 "
        + Html.count(result.features().size())
        + " features"
        + (result.data().samples() < result.samples()
            ? " \u00b7 the verdicts, markers and pictures are of "
                + Html.count(result.data().samples())
                + " of the samples"
            : "")
        + "</p><h1>"
        + (found
            ? k
                + " clusters, marked by "
                + Html.count(selected)
                + (selected == 1 ? " feature" : " features")
            : "No clusters beyond what noise would give")
        + "</h1><p><b>Are they distinct?</b> "
        + Html.sentence(Verdicts.gaps(result, titles))
        + "</p><p><b>Would they repeat?</b> "
        + Html.sentence(
            Verdicts.stability(result, titles)
                .orElse(
                    "not measured. A sample's confidence takes these clusters as given, and is no"
                        + " guide to this; a fit with resamples measures it"))
        + "</p><p>"
        + (found
            ? "The data hold more structure than the same search finds once each feature is"
                + " shuffled. Correlated features alone can do this, so check the clusters"
                + " against what you know."
            : "The " + k + " clusters below are the best that were found, and may be chance.")
        + Verdicts.guides(result).map(phrase -> " " + Html.sentence(phrase)).orElse("")
        + Verdicts.flags(result.flags())
            .map(counts -> " Flagged samples: " + counts + ".")
            .orElse("")
        + Optional.ofNullable(result.run().agreement().get("ari"))
            .map(
                ari ->
                    " Agreement with the known labels: adjusted Rand index "
                        + Html.number(ari)
                        + ".")
            .orElse("")
        + "</p>"
        + Html.paragraphs(result.warnings(), "warning");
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

  private String ranking() {
    return "<h2>Strongest features</h2><table>"
        + Html.row("th", "Feature", "Highest in", "Variance between clusters")
        + result.features().stream()
            .limit(RANKED)
            .filter(feature -> feature.selected() || !result.features().get(0).selected())
            .map(
                feature -> {
                  int highest = Vectors.argmax(feature.clusterMeans());
                  return Html.row(
                      "td",
                      Html.label(result.data().featureNames().get(feature.column()), Html.WRAPPED),
                      Html.key(highest, titles.number(highest)),
                      Html.bar(feature.effectSize()));
                })
            .collect(Collectors.joining())
        + "</table>";
  }

  private String batches() {
    return result.data().batchColumns().isEmpty()
        ? ""
        : "<h2>How the batches mix</h2><p>The batches were discounted. Where they mix well, each"
            + " has about the same shade in a cluster's column.</p>"
            + result.data().batchColumns().entrySet().stream()
                .map(
                    column ->
                        CrossTabulation.table(
                            column.getKey().isEmpty() ? "Batch" : column.getKey(),
                            column.getValue(),
                            result.partition(),
                            titles))
                .collect(Collectors.joining());
  }
}
