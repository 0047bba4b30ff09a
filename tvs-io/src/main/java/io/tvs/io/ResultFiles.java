package io.tvs.io;

import io.tvs.api.Analysis;
import io.tvs.api.Annotation;
import io.tvs.api.Certificate;
import io.tvs.api.Clustering;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.Prediction;
import io.tvs.api.Reference;
import io.tvs.api.Round;
import io.tvs.api.RowMatrix;
import io.tvs.api.spi.SdpSolution;
import io.tvs.io.matrix.Npy;
import io.tvs.io.result.AnnotationSummary;
import io.tvs.io.result.Cells;
import io.tvs.io.result.FeatureFile;
import io.tvs.io.result.Json;
import io.tvs.io.result.LabelFile;
import io.tvs.io.result.MarkerFile;
import io.tvs.io.result.ProfileFiles;
import io.tvs.io.result.RunSummary;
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
        LabelFile.of(result),
        result.model().names(),
        result
            .steering()
            .stability()
            .map(known -> new LabelFile.Column("stability", i -> Cells.of(known.samples().get(i)))),
        out);
    out.write("features.csv", file -> FeatureFile.write(result, file));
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
    out.write("summary.json", file -> Json.write(RunSummary.of(analysis, input), file));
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
        Optional.of(new LabelFile.Column("unfamiliar_group", i -> groups[i] == 0 ? "" : groups[i])),
        out);
    out.write("summary.json", file -> Json.write(AnnotationSummary.of(annotation, model), file));
  }

  private static void writeLabels(
      Prediction labels, List<String> names, Optional<LabelFile.Column> last, OutputFolder out)
      throws IOException {
    out.write("labels.csv", file -> LabelFile.write(labels, names, last, file));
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
}
