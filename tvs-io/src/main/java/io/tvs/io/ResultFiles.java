package io.tvs.io;

import io.tvs.api.Certificate;
import io.tvs.api.Clustering;
import io.tvs.api.Feature;
import io.tvs.api.Prediction;
import io.tvs.api.Round;
import io.tvs.api.RowMatrix;
import io.tvs.api.RunRecord;
import io.tvs.api.View;
import io.tvs.api.spi.SdpSolution;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes results as the files that docs/outputs.md describes. */
public final class ResultFiles {
  /** The files that {@link #write(Clustering, Map, OutputFolder)} may write. */
  public static final List<String> NAMES =
      List.of("labels.csv", "features.csv", "trace.csv", "views.csv", "model.json", "summary.json");

  private static final int VIEW_FEATURES = 50;

  private ResultFiles() {}

  /** Writes a result into a folder, replacing an earlier one. */
  public static void write(Clustering result, Path folder) throws IOException {
    try (OutputFolder out = OutputFolder.open(folder, "cluster", NAMES)) {
      write(result, Map.of(), out);
      out.commit();
    }
  }

  /** Stages a result, with {@code input} in the summary to say how the data were read. */
  public static void write(Clustering result, Map<String, String> input, OutputFolder out)
      throws IOException {
    writeLabels(
        new Prediction(result.data().sampleIds(), result.labels(), result.confidence(), List.of()),
        out);
    out.write("features.csv", file -> features(result, file));
    out.write("model.json", file -> ModelFile.write(result.model(), file));
    out.write("views.csv", file -> views(result, file));
    List<Round> trace = result.run().trace();
    out.write(
        "trace.csv",
        file ->
            Csv.write(
                file,
                List.of(
                    "epsilon",
                    "round",
                    "selected",
                    "agreement",
                    "explained",
                    "iterations",
                    "converged"),
                trace.size(),
                t -> {
                  Round round = trace.get(t);
                  return List.of(
                      round.epsilon(),
                      round.round(),
                      round.selected(),
                      (float) round.agreement(),
                      (float) round.explained(),
                      round.iterations(),
                      round.converged());
                }));
    out.write("summary.json", file -> Json.write(summary(result, input), file));
  }

  /** Stages labels.csv. */
  public static void writeLabels(Prediction labels, OutputFolder out) throws IOException {
    out.write(
        "labels.csv",
        file ->
            Csv.write(
                file,
                List.of("id", "cluster", "confidence"),
                labels.labels().length,
                i ->
                    List.of(
                        labels.sampleIds().get(i),
                        labels.labels()[i],
                        (float) labels.confidence()[i])));
  }

  /** Writes a solved SDP as one JSON object. */
  public static void writeSolution(SdpSolution solution, Writer out) throws IOException {
    Json.write(
        Json.object(
            "objective",
            solution.objective(),
            "upper_bound",
            solution.upperBound(),
            "partition_objective",
            solution.partitionObjective(),
            "converged",
            solution.converged(),
            "iterations",
            solution.iterations(),
            "labels",
            Arrays.stream(solution.partition().labels()).map(label -> label + 1).toArray()),
        out);
  }

  /** Writes a matrix in NumPy's format, in single precision. */
  public static void writeNpy(RowMatrix matrix, OutputStream out) throws IOException {
    Npy.write(matrix, out);
  }

  private static void views(Clustering result, Writer file) throws IOException {
    List<View> views = result.views();
    List<String> header =
        Stream.concat(
                Stream.of("id"), IntStream.rangeClosed(1, views.size()).mapToObj(v -> "view" + v))
            .toList();
    Csv.write(
        file,
        header,
        result.data().samples(),
        i -> {
          List<Object> cells = new ArrayList<>(List.of(result.data().sampleIds().get(i)));
          views.forEach(view -> cells.add(view.partition().label(i) + 1));
          return cells;
        });
  }

  private static void features(Clustering result, Writer file) throws IOException {
    List<String> header =
        new ArrayList<>(List.of("feature", "selected", "posterior_mean", "effect_size"));
    for (int c = 1; c <= result.partition().clusters(); c++) {
      header.add("mean_" + c);
    }
    Csv.write(
        file,
        header,
        result.features().size(),
        j -> {
          Feature feature = result.features().get(j);
          List<Object> cells =
              new ArrayList<>(
                  List.of(
                      feature.name(),
                      feature.selected(),
                      (float) feature.posterior(),
                      (float) feature.effectSize()));
          for (double mean : feature.clusterMeans()) {
            // Six digits would hide a difference that rides on a large offset.
            boolean ordinary = mean == 0 || (Math.abs(mean) < 1e3 && Math.abs(mean) > 1e-30);
            cells.add(ordinary ? (Object) (float) mean : (Object) mean);
          }
          return cells;
        });
  }

  private static Map<String, Object> summary(Clustering result, Map<String, String> input) {
    RunRecord run = result.run();
    Certificate certificate = result.certificate();
    return Json.object(
        "samples",
        result.data().samples(),
        "features",
        result.data().features(),
        "k",
        result.partition().clusters(),
        "structure_found",
        result.structure().found(),
        "cluster_sizes",
        result.partition().sizes(),
        "selected",
        result.selectedFeatures().size(),
        "warnings",
        run.warnings(),
        "certificate",
        Json.object(
            "gap",
            certificate.gap(),
            "partition_objective",
            certificate.partitionObjective(),
            "upper_bound",
            certificate.upperBound(),
            "total",
            certificate.total(),
            "solver",
            certificate.solver(),
            "converged",
            certificate.converged(),
            "iterations",
            certificate.iterations()),
        "structure",
        Json.object(
            "evidence",
            result.structure().evidence(),
            "null_evidence",
            result.structure().nullEvidence(),
            "shuffles",
            result.structure().shuffles()),
        "k_evidence",
        result.counts().stream()
            .map(
                count ->
                    Json.object(
                        "k",
                        count.clusters(),
                        "evidence",
                        count.evidence(),
                        "silhouette",
                        count.silhouette()))
            .toList(),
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
  }
}
