package io.tvs.cli;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Memory;
import io.tvs.api.Partition;
import io.tvs.api.RowMatrix;
import io.tvs.api.Seed;
import io.tvs.api.Setting;
import io.tvs.io.matrix.Npy;
import io.tvs.io.result.CsvText;
import io.tvs.io.result.OutputFolder;
import io.tvs.numerics.support.simulation.Correlation;
import io.tvs.numerics.support.simulation.Simulation;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Draws data from the paper's model, with the true labels and features.",
    sortOptions = false)
final class SimulateCommand extends Subcommand {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the files.")
  Path folder = Path.of("");

  @Option(names = "-n", paramLabel = "N", description = "Samples (default: 200).")
  int samples = 200;

  @Option(names = "-p", paramLabel = "P", description = "Features (default: 1000).")
  int features = 1000;

  @Option(names = "-k", paramLabel = "K", description = "Clusters, of equal size (default: 2).")
  int clusters = 2;

  @Option(
      names = "--sizes",
      paramLabel = "N",
      split = ",",
      description = "Cluster sizes, in place of -n and -k.")
  List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--signal",
      paramLabel = "S",
      description = "Features in which two centres differ (default: 10).")
  int signal = 10;

  @Option(
      names = "--separation",
      paramLabel = "D",
      description = "The Mahalanobis distance between centres (default: 4).")
  double separation = 4;

  @Option(names = "--noise", paramLabel = "LAW", description = "gauss (default) or laplace.")
  String noise = "gauss";

  @Option(
      names = "--covariance",
      paramLabel = "KIND",
      description = "identity (default), chain or ar1.")
  String covariance = "identity";

  @Option(
      names = "--rho",
      paramLabel = "R",
      description = "The strength of a chain or ar1 (default: 0.45).")
  double rho = 0.45;

  @Option(
      names = "--format",
      paramLabel = "csv|npy",
      description = "The format of the data (default: csv).")
  String format = "csv";

  @Override
  List<Setting> flags() {
    return List.of(Setting.SEED);
  }

  @Override
  void run(PrintWriter out, PrintWriter err) throws IOException {
    boolean csv = Choices.either("--format", format, "csv", "npy");
    Simulation.Draw draw = design().draw(new Seed(given().seed()));
    Dataset data = Dataset.of(draw);
    Partition truth = draw.truth();
    int[] support = draw.support();
    try (OutputFolder output =
        OutputFolder.open(folder, "simulate", List.of("x." + format, "truth.csv", "support.csv"))) {
      if (csv) {
        output.write(
            "x.csv",
            file ->
                CsvText.write(
                    file,
                    Stream.concat(Stream.of("id"), data.featureNames().stream()).toList(),
                    draw.rows(),
                    i -> row(draw, data, i)));
      } else {
        output.writeBytes("x.npy", file -> Npy.write(draw, file));
      }
      output.write(
          "truth.csv",
          file ->
              CsvText.write(
                  file,
                  List.of("id", "label"),
                  draw.rows(),
                  i -> List.of(data.sampleIds().get(i), truth.label(i) + 1)));
      output.write(
          "support.csv",
          file ->
              CsvText.write(
                  file,
                  List.of("feature"),
                  support.length,
                  s -> List.of(data.featureNames().get(support[s]))));
      output.commit();
    }
    out.printf(
        Locale.ROOT,
        "%d samples x %d features in %s; the Bayes rule scores %.4f on them%n",
        draw.rows(),
        features,
        folder.resolve("x." + format),
        draw.bayesAccuracy());
  }

  private Simulation design() {
    if (clusters < 2 || samples < clusters) {
      throw new InputException(
          "-k must be from 2 to -n, which is " + samples + ", not " + clusters);
    }
    int[] counts =
        sizes.isEmpty()
            ? IntStream.range(0, clusters).map(c -> (samples + c) / clusters).toArray()
            : sizes.stream().mapToInt(Integer::intValue).toArray();
    Memory.require(
        16.0 * counts.length * features + 16.0 * Arrays.stream(counts).asLongStream().sum(),
        "the simulation");
    Correlation correlation =
        switch (covariance) {
          case "identity" -> Correlation.none();
          case "chain" -> Correlation.chain(rho);
          case "ar1" -> Correlation.autoregressive(rho);
          default ->
              throw new InputException(
                  "--covariance must be one of identity, chain, ar1, not '" + covariance + "'");
        };
    return new Simulation(
        counts,
        features,
        signal,
        separation,
        Choices.parse("--noise", noise, List.of(Simulation.Noise.values())),
        correlation,
        1,
        0);
  }

  private static List<Object> row(RowMatrix matrix, Dataset data, int sample) {
    double[] values = new double[matrix.columns()];
    matrix.readRow(sample, values);
    List<Object> cells = new ArrayList<>(List.of(data.sampleIds().get(sample)));
    for (double value : values) {
      cells.add((float) value);
    }
    return cells;
  }
}
