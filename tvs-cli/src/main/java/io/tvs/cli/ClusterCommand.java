package io.tvs.cli;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.RowMatrix;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.Wording;
import io.tvs.core.SparseClustering;
import io.tvs.io.matrix.Npy;
import io.tvs.io.result.FitFiles;
import io.tvs.io.result.OutputFolder;
import io.tvs.report.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Clusters the samples of a file, and names the features that do it.",
    sortOptions = false)
final class ClusterCommand extends Subcommand {
  /** The samples in the fitted space, which only the clients ask for. */
  private static final String SPACE = "space.npy";

  @Parameters(paramLabel = "INPUT", description = "A file, a folder, or - for standard input.")
  Path input = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results (default: result).")
  Path folder = Path.of("result");

  @Mixin ClientFlags client = new ClientFlags();
  @Mixin PluginFlags plugins = new PluginFlags();

  @Override
  Wording wording() {
    return client;
  }

  @Override
  List<Setting> flags() {
    return Stream.of(Setting.values())
        .filter(setting -> setting.topic() != Setting.Topic.OUTPUT)
        .toList();
  }

  @Override
  void run(PrintWriter out, PrintWriter err) throws IOException {
    Settings given = given();
    InputFile reading = new InputFile(input, given);

    Clustering result;
    try (Terminal terminal = new Terminal(err);
        OutputFolder output =
            OutputFolder.open(
                folder,
                "cluster",
                Stream.concat(FitFiles.NAMES.stream(), Stream.of(SPACE)).toList())) {

      reading.spare(output);
      SparseClustering.Builder builder =
          Flags.forClustering(plugins.builder(), given, client).listener(terminal);
      SparseClustering clustering = builder.build();
      terminal.onProgress("reading", 0, 1);
      Dataset data = reading.read();
      result =
          reading
              .precision(data)
              .map(matrix -> builder.precision(matrix).build())
              .orElse(clustering)
              .fit(data);
      terminal.onProgress("writing", 0, 1);

      CompletableFuture<String> page = draw(result);
      FitFiles.write(result, reading.record(), output);
      output.write(Report.NAME, file -> file.write(page.join()));
      if (client.isClient()) {
        RowMatrix space = RowMatrix.of(result.space());
        output.writeBytes(SPACE, file -> Npy.write(space, file));
      }
      output.commit();
    }
    Terminal.note(err, result.notes());
    Terminal.warn(err, result.warnings());
    ClosingSummary.print(result, folder, out);
  }

  /** Draws the report while the tables are written, unless one thread was asked for. */
  private CompletableFuture<String> draw(Clustering result) {

    return CompletableFuture.supplyAsync(
        () -> Report.of(result, client.title(input), client),
        result.run().given().threads() == 1
            ? Runnable::run
            : task -> new Thread(task, "tvs-report").start());
  }
}
