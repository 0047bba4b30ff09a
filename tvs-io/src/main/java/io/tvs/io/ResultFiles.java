package io.tvs.io;

import io.tvs.api.Analysis;
import io.tvs.api.Annotation;
import io.tvs.api.Certificate;
import io.tvs.api.Clustering;
import io.tvs.api.CountEvidence;
import io.tvs.api.Feature;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.Prediction;
import io.tvs.api.Reference;
import io.tvs.api.Round;
import io.tvs.api.RowMatrix;
import io.tvs.api.RunRecord;
import io.tvs.api.Stability;
import io.tvs.api.spi.SdpSolution;
import io.tvs.io.matrix.Npy;
import io.tvs.io.result.AnnotationSummary;
import io.tvs.io.result.Cells;
import io.tvs.io.result.CertificateSummary;
import io.tvs.io.result.Json;
import io.tvs.io.result.MarkerFile;
import io.tvs.io.result.ProfileFiles;
import io.tvs.io.result.SteeringSummary;
import io.tvs.io.result.TreeFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes results as the files that docs/outputs.md describes. */
public final class ResultFiles {
  /** The files that {@link #write(Clustering, Map, OutputFolder)} may write. */
  public static final List<String> NAMES =
      List.of(
          "labels.csv",
          "features.csv",
          "markers.csv",
          "siblings.csv",
          "tree.csv",
          "coordinates.csv",
          "trace.csv",
          "views.csv",
          "k_labels.csv",
          "profiles.csv",
          "associations.csv",
          "model.json",
          "summary.json");

  private static final int VIEW_FEATURES = 50;

  private ResultFiles() {}

  /** Writes a result into a folder, replacing an earlier one. */
  public static void write(Clustering result, Path folder) throws IOException {
    write(Analysis.of(result), folder);
  }

  /** As {@link #write(Clustering, Path)}, with the further results of the run. */
  public static void write(Analysis analysis, Path folder) throws IOException {
    try (OutputFolder out = OutputFolder.open(folder, "cluster", NAMES)) {
      write(analysis, Map.of(), out);
      out.commit();
    }
  }

  /** Stages a result, with {@code input} in the summary to say how the data were read. */
  public static void write(Clustering result, Map<String, String> input, OutputFolder out)
      throws IOException {
    write(Analysis.of(result), input, out);
  }

  /** As {@link #write(Clustering, Map, OutputFolder)}, with the further results of the run. */
  public static void write(Analysis analysis, Map<String, String> input, OutputFolder out)
      throws IOException {
    Clustering result = analysis.clustering();
    writeLabels(
        new Prediction(
            result.data().sampleIds(),
            result.labels(),
            result.confidence(),
            List.of(),
            result.flags()),
        result.model().names(),
        result
            .steering()
            .stability()
            .map(known -> new Column("stability", i -> Cells.of(known.samples().get(i)))),
        out);
    out.write("features.csv", file -> features(result, file));
    out.write("markers.csv", file -> MarkerFile.write(result.markers(), file));
    out.write("siblings.csv", file -> TreeFiles.writeSiblings(result.siblingMarkers(), file));
    out.write("tree.csv", file -> TreeFiles.writeTree(result.tree(), file));
    if (!analysis.profiles().isEmpty()) {
      out.write(
          "profiles.csv",
          file ->
              ProfileFiles.writeProfiles(analysis.profiles(), result.partition().clusters(), file));
    }
    if (!analysis.associations().isEmpty()) {
      out.write(
          "associations.csv",
          file -> ProfileFiles.writeAssociations(analysis.associations(), file));
    }
    Matrix places = result.coordinates();
    out.write(
        "coordinates.csv",
        file ->
            Csv.write(
                file,
                List.of("id", "x", "y"),
                places.rows(),
                i ->
                    List.of(
                        result.data().sampleIds().get(i),
                        Cells.of(places.get(i, 0)),
                        Cells.of(places.get(i, 1)))));
    out.write(
        "model.json",
        file ->
            ModelFile.writeReference(
                new Reference(withReading(result.model(), input), analysis.reference().training()),
                file));
    Map<String, Partition> views = new LinkedHashMap<>();
    result.views().forEach(view -> views.put("view" + (views.size() + 1), view.partition()));
    out.write("views.csv", file -> sideBySide(result.data().sampleIds(), views, file));
    Map<String, Partition> counts = new LinkedHashMap<>();
    result
        .counts()
        .forEach(
            count ->
                count
                    .partition()
                    .ifPresent(partition -> counts.put("k" + count.clusters(), partition)));
    if (!counts.isEmpty()) {
      out.write("k_labels.csv", file -> sideBySide(result.data().sampleIds(), counts, file));
    }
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
    out.write("summary.json", file -> Json.write(summary(analysis, input), file));
  }

  /** Stages labels.csv. */
  public static void writeLabels(Prediction labels, OutputFolder out) throws IOException {
    writeLabels(labels, List.of(), out);
  }

  /**
   * Stages labels.csv, with a last column of the clusters' {@link Model#names} if there are any.
   */
  public static void writeLabels(Prediction labels, List<String> names, OutputFolder out)
      throws IOException {
    writeLabels(labels, names, Optional.empty(), out);
  }

  /**
   * Stages what {@code tvs predict} writes of an annotation by a model: labels.csv and
   * summary.json.
   */
  public static void write(Annotation annotation, Model model, OutputFolder out)
      throws IOException {
    int[] groups = new int[annotation.prediction().flags().size()];
    IntStream.range(0, annotation.groups().size())
        .forEach(g -> annotation.groups().get(g).samples().forEach(i -> groups[i] = g + 1));
    writeLabels(
        annotation.prediction(),
        model.names(),
        Optional.of(new Column("unfamiliar_group", i -> groups[i] == 0 ? "" : groups[i])),
        out);
    out.write("summary.json", file -> Json.write(AnnotationSummary.of(annotation, model), file));
  }

  /** A further column of labels.csv. */
  private record Column(String name, IntFunction<Object> cell) {}

  private static void writeLabels(
      Prediction labels, List<String> names, Optional<Column> last, OutputFolder out)
      throws IOException {
    int[] clusters = labels.labels();
    double[] confidence = labels.confidence();
    List<String> header = new ArrayList<>(List.of("id", "cluster", "confidence", "flag"));
    if (!names.isEmpty()) {
      header.add("name");
    }
    last.ifPresent(column -> header.add(column.name()));
    out.write(
        "labels.csv",
        file ->
            Csv.write(
                file,
                header,
                clusters.length,
                i -> {
                  List<Object> cells =
                      new ArrayList<>(
                          List.of(
                              labels.sampleIds().get(i),
                              clusters[i],
                              (float) confidence[i],
                              labels.flags().get(i).id()));
                  if (!names.isEmpty()) {
                    cells.add(names.get(clusters[i] - 1));
                  }
                  last.ifPresent(column -> cells.add(column.cell().apply(i)));
                  return cells;
                }));
  }

  /** Writes a solved SDP as one JSON object. */
  public static void writeSolution(SdpSolution solution, Writer out) throws IOException {
    Json.write(members(solution), out);
  }

  /** Writes a solved SDP, with the gap of its certificate, as one JSON object. */
  public static void writeSolution(SdpSolution solution, Certificate certificate, Writer out)
      throws IOException {
    Map<String, Object> members = members(solution);
    members.put("gap", certificate.gap());
    Json.write(members, out);
  }

  private static Map<String, Object> members(SdpSolution solution) {
    return Json.object(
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
        Arrays.stream(solution.partition().labels()).map(label -> label + 1).toArray());
  }

  /** Writes a matrix in NumPy's format, in single precision. */
  public static void writeNpy(RowMatrix matrix, OutputStream out) throws IOException {
    Npy.write(matrix, out);
  }

  /** New data read from another layer, or with codes left as numbers, would give nonsense. */
  private static Model withReading(Model model, Map<String, String> input) {
    Map<String, String> provenance = new TreeMap<>(model.provenance());
    Stream.of("layer", "missing_codes")
        .filter(input::containsKey)
        .forEach(key -> provenance.put(key, input.get(key)));
    return model.withProvenance(provenance);
  }

  private static void sideBySide(List<String> ids, Map<String, Partition> partitions, Writer file)
      throws IOException {
    Csv.write(
        file,
        Stream.concat(Stream.of("id"), partitions.keySet().stream()).toList(),
        ids.size(),
        i -> {
          List<Object> cells = new ArrayList<>(List.of(ids.get(i)));
          partitions.values().forEach(partition -> cells.add(partition.label(i) + 1));
          return cells;
        });
  }

  private static void features(Clustering result, Writer file) throws IOException {
    List<String> header =
        new ArrayList<>(List.of("feature", "selected", "posterior_mean", "effect_size"));
    for (int c = 1; c <= result.partition().clusters(); c++) {
      header.add("mean_" + c);
    }
    Optional<Stability> stability = result.steering().stability();
    stability.ifPresent(known -> header.add("frequency"));
    header.add("level");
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
            cells.add(Cells.of(mean));
          }
          stability.ifPresent(known -> cells.add(Cells.of(known.features().get(feature.column()))));
          // A level's feature is named COLUMN=LEVEL.
          String own = result.data().featureNames().get(feature.column());
          cells.add(own.substring(Math.min(own.length(), feature.name().length() + 1)));
          return cells;
        });
  }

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

  private static Map<String, Object> summary(Analysis analysis, Map<String, String> input) {
    Clustering result = analysis.clustering();
    RunRecord run = result.run();
    Map<String, Object> summary =
        Json.object(
            "samples",
            result.data().samples(),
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
            result.partition().sizes(),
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
    return summary;
  }
}
