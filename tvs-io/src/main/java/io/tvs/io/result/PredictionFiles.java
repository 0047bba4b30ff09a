package io.tvs.io.result;

import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.model.json.Json;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables and the summary of a prediction. */
public final class PredictionFiles {
  private PredictionFiles() {}

  /**
   * Stages what {@code tvs predict} writes of a prediction by a model: labels.csv, summary.json
   * and, if the prediction has them, probabilities.csv.
   */
  public static void write(Prediction prediction, Model model, OutputFolder out)
      throws IOException {
    int[] groups = new int[prediction.flags().size()];
    IntStream.range(0, prediction.groups().size())
        .forEach(g -> prediction.groups().get(g).samples().forEach(i -> groups[i] = g + 1));
    out.write(
        "labels.csv",
        file ->
            LabelFile.write(
                prediction,
                model.names(),
                Optional.of(
                    new LabelFile.Column("unfamiliar_group", i -> groups[i] == 0 ? "" : groups[i])),
                file));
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
    CsvText.write(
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
}
