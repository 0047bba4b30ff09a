package io.tvs.bench;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.core.SparseClustering;
import io.tvs.io.Datasets;
import io.tvs.io.ReadOptions;
import io.tvs.numerics.Scores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The default, and the default with one stage changed, on a folder of labelled sets. Its index.csv
 * has the columns name, group, domain, n, p, k and values; each set is NAME/x.csv.gz with
 * NAME/labels.csv. A further argument is a pattern for the names of the changes to try.
 */
public final class RealStudy {
  private final Map<String, DoubleSummaryStatistics> figures = new TreeMap<>();

  private RealStudy() {}

  public static void main(String[] args) throws IOException {
    Map<String, UnaryOperator<SparseClustering.Builder>> variants = variants();
    variants.keySet().removeIf(name -> args.length > 2 && !name.matches(args[2]));
    RealStudy study = new RealStudy();
    Path folder = Path.of(args[1]);
    List<String> index = Files.readAllLines(folder.resolve("index.csv"));
    for (String line : index.subList(1, index.size())) {
      study.add(folder, line.split(",", -1), variants);
    }
    study.figures.forEach(
        (name, values) ->
            System.out.printf(
                Locale.ROOT,
                "%s: mean %.3f, most %.3f%n",
                name,
                values.getAverage(),
                values.getMax()));
  }

  private static Map<String, UnaryOperator<SparseClustering.Builder>> variants() {
    Map<String, UnaryOperator<SparseClustering.Builder>> variants = new LinkedHashMap<>();
    variants.put("no scale", builder -> builder.preprocessing(Preprocessing.NONE));
    variants.put(
        "no components", builder -> builder.set("auto.pilots", "communities,seeds,dense,pairs"));
    variants.put(
        "no communities", builder -> builder.set("auto.pilots", "components,seeds,dense,pairs"));
    variants.put(
        "no sparse pilots", builder -> builder.set("auto.pilots", "components,communities"));
    variants.put("no gaps", builder -> builder.set("auto.divide", "false"));
    variants.put("no rounds", builder -> builder.rounds(0));
    variants.put("no solver", builder -> builder.plugin(new HintSolver()).solver("hint"));
    return variants;
  }

  private void add(
      Path folder, String[] set, Map<String, UnaryOperator<SparseClustering.Builder>> variants) {
    Dataset data =
        Datasets.read(
            folder.resolve(set[0]).resolve("x.csv.gz"),
            ReadOptions.defaults()
                .withMetadata(folder.resolve(set[0]).resolve("labels.csv"))
                .withLabelColumn("label"));
    Function<UnaryOperator<SparseClustering.Builder>, SparseClustering> build =
        change -> {
          SparseClustering.Builder builder =
              change.apply(SparseClustering.builder().clusters(Integer.parseInt(set[5])));
          return (set[6].equals("words") ? builder.preprocessing(Preprocessing.TFIDF) : builder)
              .build();
        };
    BiConsumer<String, Partition> score =
        (name, clusters) -> {
          double ari =
              Scores.agreement(clusters, data.knownLabels().orElseThrow())
                  .getOrDefault("ari", Double.NaN);
          note(name + ", ARI, " + set[1], ari);
          note(name + ", ARI, all", ari);
        };
    Clustering usual = build.apply(builder -> builder).fit(data);
    score.accept("default", usual.partition());
    usual
        .run()
        .details()
        .forEach(
            (key, value) -> {
              if (key.startsWith("decided_by")) {
                note("default, " + key, Double.parseDouble(value));
              }
            });
    variants.forEach(
        (name, change) -> {
          Partition clusters = build.apply(change).cluster(data).partition();
          score.accept(name, clusters);
          note(name + ", share of sets changed", clusters.equals(usual.partition()) ? 0 : 1);
          note(
              name + ", share of labels changed", 1 - Scores.accuracy(usual.partition(), clusters));
        });
  }

  private void note(String name, double value) {
    figures.computeIfAbsent(name, unused -> new DoubleSummaryStatistics()).accept(value);
  }
}
