package io.tvs.cli;

import io.tvs.api.ColumnMoments;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.cli.reproduce.Experiment;
import io.tvs.cli.reproduce.Trial;
import io.tvs.core.version.Versions;
import io.tvs.io.result.CsvText;
import io.tvs.io.result.OutputFolder;
import io.tvs.report.Chart;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Reruns one of the paper's experiments. With no name, lists them.",
    sortOptions = false)
final class ReproduceCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "NAME", description = "The experiment.")
  @Nullable String name;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Draws for each cell (default: 20).")
  int replicates = 20;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder for the table and the plot; a run goes on from what is there (default:"
              + " reproduce/NAME).")
  @Nullable Path folder;

  @Override
  List<Setting> flags() {
    return List.of(Setting.SEED, Setting.THREADS);
  }

  @Override
  void run(PrintWriter out, PrintWriter err) throws IOException {
    if (name == null) {
      TextTable.print(
          Arrays.stream(Experiment.values())
              .map(each -> List.of(Choices.name(each), each.description()))
              .toList(),
          2,
          out);
      return;
    }
    Experiment experiment = Choices.parse("the experiment", name, List.of(Experiment.values()));
    if (replicates < 1) {
      throw new InputException("--replicates must be at least 1, not " + replicates);
    }
    Path place = Objects.requireNonNullElse(folder, Path.of("reproduce", name));
    List<Trial> trials = experiment.trials();
    try (Workers workers = Workers.of(given().threads(), () -> false);
        OutputFolder output =
            OutputFolder.open(place, "reproduce " + name, List.of("table.csv", "plot.svg"));
        Journal journal =
            new Journal(
                Files.createDirectories(place).resolve("replicates.tsv"),
                "tvs " + Versions.tvs() + " reproduce " + name + " --seed " + given().seed(),
                "[01]\\.\\d+\t[01]\\.\\d+")) {
      complete(trials, journal, workers, err);
      List<Cell> cells =
          trials.stream()
              .map(
                  trial ->
                      Cell.of(
                          trial,
                          IntStream.range(0, replicates)
                              .mapToObj(
                                  r ->
                                      journal.find(key(trial, r)).orElseThrow().stream()
                                          .mapToDouble(Double::parseDouble)
                                          .toArray())
                              .toList()))
              .toList();
      List<List<String>> table =
          Stream.concat(
                  Stream.of(
                      List.of(
                          "setting",
                          "method",
                          experiment.axis(),
                          "replicates",
                          "accuracy",
                          "standard_error",
                          "paper",
                          "bayes")),
                  cells.stream().map(cell -> cell.row(replicates)))
              .toList();
      output.write(
          "table.csv",
          file ->
              CsvText.write(
                  file,
                  table.get(0),
                  cells.size(),
                  r ->
                      table.get(r + 1).stream()
                          .map(text -> text.equals("-") ? "" : text)
                          .toList()));
      output.write("plot.svg", file -> file.write(plot(experiment, cells)));
      output.commit();
      TextTable.print(table, 2, out);
    }
  }

  /** Small draws run side by side, one a thread; a large one gets every thread. */
  private void complete(List<Trial> trials, Journal journal, Workers workers, PrintWriter err) {
    boolean large = trials.stream().anyMatch(Trial::isLarge);
    int total = Math.multiplyExact(replicates, trials.size());
    AtomicInteger done = new AtomicInteger();
    try (Terminal terminal = new Terminal(err)) {
      (large ? Workers.serial() : workers)
          .forEach(
              total,
              task -> {
                Trial trial = trials.get(task % trials.size());
                int replicate = task / trials.size();
                try {
                  if (journal.find(key(trial, replicate)).isEmpty()) {
                    journal.add(
                        key(trial, replicate),
                        Arrays.stream(
                                trial.run(given().seed(), replicate, large ? given().threads() : 1))
                            .mapToObj(Double::toString)
                            .toList());
                  }
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
                synchronized (done) {
                  terminal.onProgress("replicates", done.incrementAndGet(), total);
                }
              });
    }
  }

  private static String key(Trial trial, int replicate) {
    return trial.key() + "|" + replicate;
  }

  private static String plot(Experiment experiment, List<Cell> cells) {
    Chart chart =
        new Chart(
            experiment.axis(), xs(cells), "Accuracy (dashed: the paper)", new double[] {0.5, 1});
    int colour = 0;
    for (Map.Entry<String, List<Cell>> line :
        cells.stream()
            .collect(
                Collectors.groupingBy(
                    cell -> cell.trial().setting() + ", " + cell.trial().method(),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .entrySet()) {
      List<Cell> printed =
          line.getValue().stream().filter(cell -> !Double.isNaN(cell.trial().paper())).toList();
      chart.line(
          xs(line.getValue()),
          line.getValue().stream().mapToDouble(Cell::mean).toArray(),
          colour,
          false,
          line.getKey());
      chart.line(
          xs(printed),
          printed.stream().mapToDouble(cell -> cell.trial().paper()).toArray(),
          colour++,
          true,
          "");
    }
    return chart.svg();
  }

  private static double[] xs(List<Cell> cells) {
    return cells.stream().mapToDouble(cell -> cell.trial().x()).toArray();
  }

  private record Cell(Trial trial, double mean, double error, double bayes) {
    static Cell of(Trial trial, List<double[]> scores) {
      int n = scores.size();
      ColumnMoments moments = Matrix.of(scores.toArray(double[][]::new)).moments(Workers.serial());
      return new Cell(
          trial,
          moments.mean()[0],
          n > 1 ? Math.sqrt(moments.variance()[0] / (n - 1)) : Double.NaN,
          moments.mean()[1]);
    }

    List<String> row(int replicates) {
      return List.of(
          trial.setting(),
          trial.method(),
          TextTable.decimal(trial.x(), trial.x() < 1 ? 1 : 0),
          Integer.toString(replicates),
          TextTable.decimal(mean, 3),
          TextTable.decimal(error, 3),
          TextTable.decimal(trial.paper(), 3),
          TextTable.decimal(bayes, 3));
    }
  }
}
