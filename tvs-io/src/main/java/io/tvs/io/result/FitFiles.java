package io.tvs.io.result;

import io.tvs.api.Clustering;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Round;
import io.tvs.model.ModelFile;
import io.tvs.model.json.Json;
import io.tvs.report.Report;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The tables, the model and the summary of a fit. */
public final class FitFiles {
  private FitFiles() {}

  /** The files that a result may have, with its report. */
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

  /**
   * Stages the tables and the model, with {@code input} in the summary to say how the data were
   * read.
   */
  public static void write(Clustering result, Map<String, String> input, OutputFolder out)
      throws IOException {
    out.write(
        "labels.csv",
        file ->
            LabelFile.write(
                LabelFile.of(result),
                result.model().names(),
                result
                    .steering()
                    .stability()
                    .map(
                        known ->
                            new LabelFile.Column(
                                "stability", i -> Cells.of(known.samples().get(i)))),
                file));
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
            CsvText.write(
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
            CsvText.write(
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

  private static void sideBySide(List<String> ids, Map<String, Partition> partitions, Writer file)
      throws IOException {
    CsvText.write(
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
