package io.tvs.cli;

import io.tvs.api.Annotation;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.Prediction;
import io.tvs.api.Reference;
import io.tvs.api.Wording;
import io.tvs.core.Annotator;
import io.tvs.io.Csv;
import io.tvs.io.Missing;
import io.tvs.io.ModelFile;
import io.tvs.io.OutputFolder;
import io.tvs.io.ReadOptions;
import io.tvs.io.ResultFiles;
import io.tvs.io.report.AnnotationReport;
import io.tvs.io.report.Report;
import io.tvs.numerics.Scores;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
      description = "The folder for the labels, the summary and the report (default: prediction).")
  Path folder = Path.of("prediction");

  @Option(
      names = "--probabilities",
      description = "Also write each sample's chance of being in each cluster.")
  boolean probabilities;

  @Mixin NotebookFlag notebook = new NotebookFlag();
  @Mixin InputFlags reading = new InputFlags();

  @Override
  Wording wording() {
    return notebook;
  }

  @Override
  void run(PrintWriter out, PrintWriter err) throws IOException {
    try (OutputFolder output =
        OutputFolder.open(
            folder,
            "predict",
            List.of("labels.csv", "probabilities.csv", "summary.json", Report.NAME))) {
      reading.spare(input, output);
      Reference reference =
          ModelFile.readReference(
              Files.isDirectory(modelFile) ? modelFile.resolve("model.json") : modelFile);
      Model model = reference.model();
      // Missing values are filled from the training data, not from the new samples.
      boolean fill = List.of("auto", "mean", "low").contains(reading.table.missing);
      ReadOptions options = reading.options().forModel(model);
      // A missing value matters only in a feature that the model reads, and the model then refuses
      // it.
      Dataset data =
          InputFlags.read(
              input,
              List.of("mean", "error").contains(reading.table.missing)
                  ? options.withMissing(Missing.KEEP)
                  : options);
      Annotator annotator =
          fill ? Annotator.of(reference).allowingMissing() : Annotator.of(reference);
      Annotation annotation = annotator.wording(notebook).annotate(data);
      Prediction prediction = annotation.prediction();
      ResultFiles.write(annotation, model, output);
      output.write(
          Report.NAME,
          file ->
              file.write(
                  AnnotationReport.page(
                      annotation, model, notebook.title(input), notebook.firstCluster())));
      if (probabilities) {
        writeProbabilities(data.sampleIds(), annotator.probabilities(data, annotation), output);
      }
      output.commit();
      Terminal.warn(err, data.warnings(wording()));
      Terminal.warn(err, prediction.warnings());
      out.println(data.samples() + " samples");
      AnnotationReport.lines(annotation, model)
          .forEach(line -> out.println(Terminal.printable(line)));
      data.knownLabels()
          .map(truth -> Scores.agreement(Partition.of(prediction.labels()), truth))
          .ifPresent(scores -> ClosingSummary.agreement(scores, out));
      out.println("Results:      " + folder);
    }
  }

  private static void writeProbabilities(List<String> ids, Matrix chances, OutputFolder output)
      throws IOException {
    output.write(
        "probabilities.csv",
        file ->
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
                        .toList()));
  }
}
