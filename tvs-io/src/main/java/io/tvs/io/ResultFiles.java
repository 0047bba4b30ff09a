package io.tvs.io;

import io.tvs.api.Certificate;
import io.tvs.api.Clustering;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.Prediction;
import io.tvs.api.Round;
import io.tvs.api.RowMatrix;
import io.tvs.api.spi.SdpSolution;
import io.tvs.io.matrix.Npy;
import io.tvs.io.report.Report;
import io.tvs.io.result.Cells;
import io.tvs.io.result.FeatureFile;
import io.tvs.io.result.LabelFile;
import io.tvs.io.result.MarkerFile;
import io.tvs.io.result.PredictionSummary;
import io.tvs.io.result.ProfileFiles;
import io.tvs.io.result.RunSummary;
import io.tvs.io.result.TreeFiles;
import io.tvs.model.ModelFile;
import io.tvs.model.json.Json;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes results as the files that docs/outputs.md describes. */
public final class ResultFiles {
  /** The files that {@link #write(Clustering, Path)} may write. */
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
          "summary.json",
          Report.NAME);

  private ResultFiles() {}

  /** Writes all that {@code tvs cluster} does into a folder, replacing an earlier result. */
  public static void write(Clustering result, Path folder) throws IOException {
    try (OutputFolder out = OutputFolder.open(folder, "cluster", NAMES)) {
      writeAllButReport(result, Map.of(), out);
      out.write(Report.NAME, file -> file.write(HtmlReport.of(result, "the data")));
      out.commit();
    }
  }

  /**
   * Stages the tables and the model, with {@code input} in the summary to say how the data were
   * read.
   */
  public static void writeAllButReport(
      Clustering result, Map<String, String> input, OutputFolder out) throws IOException {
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
    if (!result.profiles().isEmpty()) {
      out.write(
          "profiles.csv",
          file ->
              ProfileFiles.writeProfiles(result.profiles(), result.partition().clusters(), file));
    }
    if (!result.associations().isEmpty()) {
      out.write(
          "associations.csv", file -> ProfileFiles.writeAssociations(result.associations(), file));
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
    out.write("model.json", file -> ModelFile.write(result.model(), file));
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
    out.write("summary.json", file -> Json.write(RunSummary.of(result, input), file));
  }

  /**
   * Stages what {@code tvs predict} writes of a prediction by a model: labels.csv, summary.json
   * and, if the prediction has them, probabilities.csv.
   */
  public static void write(Prediction prediction, Model model, OutputFolder out)
      throws IOException {
    int[] groups = new int[prediction.flags().size()];
    IntStream.range(0, prediction.groups().size())
        .forEach(g -> prediction.groups().get(g).samples().forEach(i -> groups[i] = g + 1));
    writeLabels(
        prediction,
        model.names(),
        Optional.of(new LabelFile.Column("unfamiliar_group", i -> groups[i] == 0 ? "" : groups[i])),
        out);
    out.write("summary.json", file -> Json.write(PredictionSummary.of(prediction, model), file));
    Optional<Matrix> chances = prediction.probabilities();
    if (chances.isPresent()) {
      out.write(
          "probabilities.csv",
          file -> writeProbabilities(prediction.sampleIds(), chances.get(), file));
    }
  }

  private static void writeProbabilities(List<String> ids, Matrix chances, Writer file)
      throws IOException {
    Csv.write(
        file,
        IntStream.rangeClosed(0, chances.columns())
            .mapToObj(c -> c == 0 ? "id" : "cluster_" + c)
            .toList(),
        ids.size(),
        i ->
            Stream.<Object>concat(
                    Stream.of(ids.get(i)),
                    Arrays.stream(chances.row(i)).mapToObj(chance -> (float) chance))
                .toList());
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
