package io.tvs.cli;

import io.tvs.api.Dataset;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.PredictOptions;
import io.tvs.api.Prediction;
import io.tvs.api.Setting;
import io.tvs.api.Wording;
import io.tvs.io.result.OutputFolder;
import io.tvs.io.result.PredictionFiles;
import io.tvs.model.ModelFile;
import io.tvs.numerics.Scores;
import io.tvs.report.PredictionReport;
import io.tvs.report.Report;
import io.tvs.report.text.PredictionText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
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
  Path source = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "INPUT",
      description = "A file, a folder, or - for standard input.")
  Path input = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the labels, the summary and the report (default: prediction).")
  Path folder = Path.of("prediction");

  @Option(
      names = "--probabilities",
      description = "Also write each sample's chance of being in each cluster.")
  boolean probabilities;

  @Mixin ClientFlags client = new ClientFlags();

  @Override
  Wording wording() {
    return client;
  }

  @Override
  List<Setting> flags() {
    return Flags.withReading(List.of(Setting.THREADS));
  }

  @Override
  void run(PrintWriter out, PrintWriter err) throws IOException {
    try (OutputFolder output =
        OutputFolder.open(
            folder,
            "predict",
            List.of("labels.csv", "probabilities.csv", "summary.json", Report.NAME))) {
      InputFile reading = new InputFile(input, given());
      reading.spare(output);
      Model model = ModelFile.read(modelFile(source));
      Dataset data = reading.read(reading.options().forModel(model));
      int threads = reading.given().threads();
      Prediction prediction =
          model.predict(data, new PredictOptions(threads, () -> false, client, probabilities));
      PredictionFiles.write(prediction, model, output);
      output.write(
          Report.NAME,
          file ->
              file.write(
                  PredictionReport.page(
                      prediction, model, client.title(input), client.firstCluster())));
      output.commit();
      Terminal.note(err, data.notes(wording()));
      Terminal.note(err, prediction.notes());
      Terminal.warn(err, prediction.warnings());
      out.println(data.samples() + " samples");
      PredictionText.lines(prediction, model)
          .forEach(line -> out.println(Terminal.printable(line)));
      data.knownLabels()
          .map(truth -> Scores.agreement(Partition.of(prediction.labels()), truth))
          .ifPresent(scores -> ClosingSummary.agreement(scores, out));
      out.println("Results:      " + folder);
    }
  }

  /** Returns the path itself, or the model.json in it if it is a folder. */
  static Path modelFile(Path given) {
    return Files.isDirectory(given) ? given.resolve("model.json") : given;
  }
}
