package io.tvs.report;

import io.tvs.api.Clustering;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Wording;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.report.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

  private Report() {}

  /** Returns the page for a result on the data called {@code title}. */
  public static String of(Clustering result, String title, Wording wording) {
    ClusterTitles titles = new ClusterTitles(result.model().names(), wording.firstCluster());
    Partition partition = result.partition();
    int[] drawn = drawn(partition);
    return Templates.fill(
        "report",
        new Page(
            "Clusters in",
            title,
            Headline.of(result, titles),
            ClusterCard.of(result, titles),
            DescribedTable.of(result, titles),
            HeatMap.of(result, drawn, titles),
            new SampleMap(result, drawn, titles).figure(),
            ranking(result, titles),
            DotPlot.of(result, drawn, titles),
            result.data().batchColumns().entrySet().stream()
                .map(
                    column ->
                        CrossTabulation.of(
                            column.getKey().isEmpty() ? "Batch" : column.getKey(),
                            column.getValue(),
                            partition,
                            titles))
                .toList(),
            result
                .data()
                .knownLabels()
                .map(labels -> CrossTabulation.of("Label", labels, partition, titles)),
            PanelCurve.of(result.steering().panel()),
            GroupTree.of(result.tree(), titles),
            CountSection.of(result, titles),
            TechnicalNotes.of(result, wording)));
  }

  /** Returns the samples to draw, with enough of each cluster to show it. */
  private static int[] drawn(Partition partition) {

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

  private static List<Ranked> ranking(Clustering result, ClusterTitles titles) {
    return result.features().stream()
        .limit(RANKED)
        .filter(feature -> feature.selected() || !result.features().get(0).selected())
        .map(
            feature -> {
              int highest = Vectors.argmax(feature.clusterMeans());
              return new Ranked(
                  Text.shortened(result.data().featureNames().get(feature.column())),
                  Key.of(highest, titles.number(highest)),
                  Bar.of(feature.effectSize()));
            })
        .toList();
  }

  record Ranked(String name, Key highest, Bar effect) {}

  record Page(
      String kind,
      String title,
      Headline headline,
      List<ClusterCard> cards,
      Optional<DescribedTable> described,
      Optional<HeatMap.Figure> heatMap,
      SampleMap.Figure map,
      List<Ranked> ranking,
      Optional<DotPlot> dotPlot,
      List<CrossTabulation> batches,
      Optional<CrossTabulation> knownLabels,
      Optional<PanelCurve> panel,
      Optional<GroupTree> tree,
      Optional<CountSection> count,
      TechnicalNotes technical) {}
}
