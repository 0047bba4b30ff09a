package io.tvs.bench;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.Preprocessing;
import io.tvs.core.SparseClustering;
import io.tvs.io.Datasets;
import io.tvs.io.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/**
 * The default, and the default with one stage changed, on a folder of labelled sets. Its index.csv
 * has the columns name, group, domain, n, p, k and values; each set is NAME/x.csv.gz with
 * NAME/labels.csv.
 */
public final class RealStudy {
  private RealStudy() {}

  public static void main(String[] args) throws IOException {
    Map<String, UnaryOperator<SparseClustering.Builder>> variants = new LinkedHashMap<>();
    variants.put("default", builder -> builder);
    variants.put("-k auto", SparseClustering.Builder::chooseClusters);
    variants.put(
        "no components", builder -> builder.set("auto.pilots", "neighbours,seeds,dense,pairs"));
    variants.put(
        "no neighbours", builder -> builder.set("auto.pilots", "components,seeds,dense,pairs"));
    variants.put("no sparse pilots", builder -> builder.set("auto.choice", "variance"));
    variants.put("no rounds", builder -> builder.rounds(0));
    variants.put("no scale", builder -> builder.preprocessing(Preprocessing.NONE));
    Map<String, DoubleSummaryStatistics> figures = new TreeMap<>();
    BiConsumer<String, Double> note =
        (name, value) ->
            figures.computeIfAbsent(name, unused -> new DoubleSummaryStatistics()).accept(value);
    Path folder = Path.of(args[1]);
    List<String> index = Files.readAllLines(folder.resolve("index.csv"));
    for (String line : index.subList(1, index.size())) {
      String[] set = line.split(",", -1);
      Dataset data =
          Datasets.read(
              folder.resolve(set[0]).resolve("x.csv.gz"),
              ReadOptions.defaults()
                  .withMetadata(folder.resolve(set[0]).resolve("labels.csv"))
                  .withLabelColumn("label"));
      variants.forEach(
          (name, change) -> {
            SparseClustering.Builder builder =
                change.apply(SparseClustering.builder().clusters(Integer.parseInt(set[5])));
            Clustering result =
                (set[6].equals("words") ? builder.preprocessing(Preprocessing.TFIDF) : builder)
                    .build()
                    .fit(data);
            double ari = result.run().agreement().getOrDefault("ari", Double.NaN);
            Map<String, Double> seconds = result.run().seconds();
            double total = seconds.values().stream().mapToDouble(Double::doubleValue).sum();
            note.accept(name + ", ARI, " + set[1], ari);
            note.accept(name + ", ARI, all", ari);
            note.accept(name + ", seconds", total);
            if (name.equals("default")) {
              note.accept(
                  name + ", share of time in verdicts",
                  seconds.getOrDefault("verdicts", 0.0) / total);
              note.accept(name + ", distinct", result.distinct() ? 1.0 : 0.0);
              note.accept(
                  name + ", share flagged",
                  1 - (double) Collections.frequency(result.flags(), Flag.NONE) / data.samples());
            }
          });
    }
    figures.forEach(
        (name, values) ->
            System.out.printf(
                Locale.ROOT,
                "%s: mean %.3f, most %.3f%n",
                name,
                values.getAverage(),
                values.getMax()));
  }
}
