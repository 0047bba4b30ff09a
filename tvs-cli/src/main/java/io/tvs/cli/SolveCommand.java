package io.tvs.cli;

import io.tvs.api.Certificate;
import io.tvs.api.Dataset;
import io.tvs.api.Setting;
import io.tvs.api.spi.SdpSolution;
import io.tvs.core.SparseClustering;
import io.tvs.io.result.SolutionFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Solves one k-means SDP on every feature, and prints it as JSON.",
    sortOptions = false)
final class SolveCommand extends Subcommand {
  @Parameters(paramLabel = "INPUT", description = "The data, with a sample in each row.")
  Path input = Path.of("");

  @Option(names = "-k", required = true, paramLabel = "K", description = "The number of clusters.")
  int clusters;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The relative residual at which to stop (default: 1e-4).")
  double tolerance = 1e-4;

  @Mixin PluginFlags plugins = new PluginFlags();

  @Override
  List<Setting> flags() {
    return Flags.withReading(
        List.of(
            Setting.CERTIFY,
            Setting.PREPROCESS,
            Setting.SEED,
            Setting.THREADS,
            Setting.SOLVER,
            Setting.BACKEND,
            Setting.SET));
  }

  @Override
  void run(PrintWriter out, PrintWriter err) throws IOException {
    InputFile reading = new InputFile(input, given());
    Dataset data;
    SdpSolution solution;
    Certificate certificate;
    try (Terminal terminal = new Terminal(err)) {
      SparseClustering.Builder builder =
          plugins
              .builder()
              .wording(wording())
              .settings(reading.given())
              .clusters(clusters)
              .listener(terminal);
      SparseClustering clustering = builder.build();
      data = reading.read();
      solution = clustering.solve(data, tolerance);
      certificate = clustering.certificate(data, solution);
    }
    Terminal.note(err, data.notes(wording()));
    if (!solution.converged()) {
      Terminal.warn(
          err,
          List.of(
              "The solve stopped unconverged after "
                  + solution.iterations()
                  + " iterations. Its bound holds, but may be loose."));
    }
    SolutionFile.write(solution, certificate, out);
  }
}
