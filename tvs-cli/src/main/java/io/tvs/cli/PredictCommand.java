package io.tvs.cli;

import io.tvs.api.Dataset;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.Prediction;
import io.tvs.io.Missing;
import io.tvs.io.ModelFile;
import io.tvs.io.OutputFolder;
import io.tvs.io.ReadOptions;
import io.tvs.io.ResultFiles;
import io.tvs.io.report.Verdicts;
import io.tvs.numerics.Scores;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Labels new samples with a saved model, matching features by name.",
    sortOptions = false)
final class PredictCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A model.json, or the folder that holds one.")
  Path modelFile = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "INPUT",
      description = "A file, a folder, or - for standard input.")
  Path input = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for labels.csv (default: prediction).")
  Path folder = Path.of("prediction");

  @Mixin InputFlags reading = new InputFlags();

  @Override
  void run(PrintWriter out, PrintWriter err) throws IOException {
    try (OutputFolder output = OutputFolder.open(folder, "predict", List.of("labels.csv"))) {
      reading.spare(input, output);
      Model model =
          ModelFile.read(
              Files.isDirectory(modelFile) ? modelFile.resolve("model.json") : modelFile);
      // Gaps are filled from the training data, not from the new samples.
      boolean fill = List.of("auto", "mean", "low").contains(reading.missing);
      ReadOptions options = reading.options().forModel(model);
      // A gap matters only in a feature that the model reads, and the model then refuses it.
      Dataset data =
          InputFlags.read(
              input,
              List.of("mean", "error").contains(reading.missing)
                  ? options.withMissing(Missing.KEEP)
                  : options);
      Prediction prediction = fill ? model.predictFillingGaps(data) : model.predict(data);
      ResultFiles.writeLabels(prediction, model.names(), output);
      output.commit();
      Terminal.warn(err, data.warnings());
      Terminal.warn(err, prediction.warnings());
      int[] sizes = new int[model.centres().clusters()];
      Arrays.stream(prediction.labels()).forEach(label -> sizes[label - 1]++);
      out.println(data.samples() + " samples");
      out.println("Clusters:     " + sizes.length + ", of sizes " + ClosingSummary.sizes(sizes));
      Verdicts.flags(prediction.flags())
          .ifPresent(counts -> out.println("Flagged:      " + counts));
      data.knownLabels()
          .map(truth -> Scores.agreement(Partition.of(prediction.labels()), truth))
          .ifPresent(scores -> ClosingSummary.agreement(scores, out));
      out.println("Results:      " + folder);
    }
  }
}
