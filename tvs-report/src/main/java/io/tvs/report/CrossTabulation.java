package io.tvs.report;

import io.tvs.api.Partition;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.report.text.Text;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Some labels of the samples, tabled against the clusters.
 *
 * @param all how many labels there are, if some have no row
 */
record CrossTabulation(String corner, List<String> clusters, List<Row> rows, Optional<String> all) {
  private static final int MOST_ROWS = 50;

  static CrossTabulation of(
      String name, List<String> labels, Partition partition, ClusterTitles titles) {
    Map<String, double[]> counts = new TreeMap<>();
    for (int i = 0; i < labels.size(); i++) {
      counts
          .computeIfAbsent(labels.get(i), unused -> new double[partition.clusters()])[
          partition.label(i)]++;
    }
    return new CrossTabulation(
        Text.shortened(name + ", by cluster"),
        IntStream.range(0, partition.clusters()).mapToObj(titles::number).toList(),
        counts.entrySet().stream()
            .sorted(Comparator.comparingDouble(entry -> -Vectors.sum(entry.getValue())))
            .limit(MOST_ROWS)
            .sorted(Comparator.comparingInt(entry -> Vectors.argmax(entry.getValue())))
            .map(entry -> row(entry.getKey(), entry.getValue()))
            .toList(),
        Optional.of(counts.size()).filter(size -> size > MOST_ROWS).map(Text::count));
  }

  private static Row row(String label, double[] counts) {
    return new Row(
        Text.shortened(label),
        Arrays.stream(counts)
            .mapToObj(
                count ->
                    ShadedCell.of(
                        count == 0 ? "" : Text.count((long) count), count / Vectors.sum(counts)))
            .toList());
  }

  record Row(String label, List<ShadedCell> cells) {}
}
