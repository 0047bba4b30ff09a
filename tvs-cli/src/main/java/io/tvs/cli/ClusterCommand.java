package io.tvs.cli;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.RowMatrix;
import io.tvs.api.Wording;
import io.tvs.core.SparseClustering;
import io.tvs.io.Datasets;
import io.tvs.io.OutputFolder;
import io.tvs.io.ReadOptions;
import io.tvs.io.ResultFiles;
import io.tvs.io.report.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Clusters the samples of a file, and names the features that do it.",
    sortOptions = false)
final class ClusterCommand extends Subcommand {
  /** The samples in the fitted space, which only the Python client asks for. */
  private static final String SPACE = "space.npy";

  @Parameters(paramLabel = "INPUT", description = "A file, a folder, or - for standard input.")
  Path input = Path.of("");

  @Option(
      names = "-k",
      paramLabel = "K",
      description =
          "The number of clusters, a range such as 2-8, or auto. Required, unless --guide-column is"
              + " given.")
  @Nullable String clusters;

  @Option(
      names = "--subject-column",
      paramLabel = "NAME",
      description = "Samples with one value are measures of one subject, and count once.")
  @Nullable String subjectColumn;

  @Option(
      names = "--describe",
      paramLabel = "NAME",
      split = ",",
      description = "Columns that never reach the fit, and are set against the clusters.")
  List<String> described = new ArrayList<>();

  @Option(
      names = "--resamples",
      paramLabel = "N",
      description = "Measure stability by N more fits, each on 80%% of the samples.")
  @Nullable Integer resamples;

  @Option(
      names = "--views",
      paramLabel = "N",
      description = "Also write the best other partitions, up to N in all.")
  int views = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results (default: result).")
  Path folder = Path.of("result");

  @Option(
      names = "--precision",
      paramLabel = "FILE",
      description = "The inverse covariance of the noise: a table, .npy or Matrix Market file.")
  @Nullable Path precision;

  @Mixin MethodFlags method = new MethodFlags();
  @Mixin NotebookFlag notebook = new NotebookFlag();
  @Mixin InputFlags reading = new InputFlags();
  @Mixin EngineFlags engine = new EngineFlags();

  @Override
  Wording wording() {
    return notebook;
  }

  @Override
  void run(PrintWriter out, PrintWriter err) throws IOException {
    Clustering result;
    try (Terminal terminal = new Terminal(err);
        OutputFolder output =
            OutputFolder.open(
                folder,
                "cluster",
                Stream.concat(ResultFiles.NAMES.stream(), Stream.of(SPACE)).toList())) {

      reading.spare(input, output);
      if (precision != null) {
        output.spare(precision);
      }
      SparseClustering clustering = builder().listener(terminal).build();
      terminal.onProgress("reading", 0, 1);
      Dataset data = engine.read(input, readOptions());
      if (precision != null) {
        clustering =
            builder()
                .listener(terminal)
                .precision(Datasets.readSquare(precision, data.featureNames()))
                .build();
      }
      result = clustering.fit(data);
      terminal.onProgress("writing", 0, 1);
      Map<String, String> source = reading.describe(input);
      Optional.ofNullable(precision).ifPresent(file -> source.put("precision", file.toString()));
      CompletableFuture<String> page = draw(result);
      ResultFiles.writeAllButReport(result, source, output);
      output.write(Report.NAME, file -> file.write(page.join()));
      if (notebook.given) {
        RowMatrix space = RowMatrix.of(result.space());
        output.writeBytes(SPACE, file -> ResultFiles.writeNpy(space, file));
      }
      output.commit();
    }
    Terminal.warn(err, result.warnings());
    ClosingSummary.print(result, folder, out);
  }

  /** Draws the report while the tables are written, unless one thread was asked for. */
  private CompletableFuture<String> draw(Clustering result) {

    return CompletableFuture.supplyAsync(
        () -> Report.of(result, notebook.title(input), notebook),
        engine.run.threads == 1 ? Runnable::run : task -> new Thread(task, "tvs-report").start());
  }

  private ReadOptions readOptions() {
    ReadOptions options = reading.options(described);
    options = method.guideColumn().map(options::withGuideColumn).orElse(options);
    return subjectColumn == null ? options : options.withSubjectColumn(subjectColumn);
  }

  private SparseClustering.Builder builder() {
    SparseClustering.Builder builder = engine.builder().views(views);
    String count = method.clusters(clusters);
    Matcher range = Pattern.compile("([0-9]{1,9})-([0-9]{1,9})").matcher(count);
    if (range.matches()) {
      builder.chooseClusters(Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)));
    } else {
      Choices.clusters(count, "a whole number, a range such as 2-8, or auto")
          .ifPresentOrElse(builder::clusters, builder::chooseClusters);
    }
    described.forEach(builder::describe);
    described.stream().filter(reading.table.categorical::contains).forEach(builder::describeLevels);

    Optional.ofNullable(subjectColumn).ifPresent(builder::subjectColumn);

    Optional.ofNullable(resamples).ifPresent(builder::resamples);
    return method.applyTo(builder, notebook);
  }
}
