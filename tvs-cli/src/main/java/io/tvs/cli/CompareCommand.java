package io.tvs.cli;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Partition;
import io.tvs.api.Setting;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Plugin;
import io.tvs.api.spi.Plugins;
import io.tvs.core.SparseClustering;
import io.tvs.io.result.CsvText;
import io.tvs.io.result.OutputFolder;
import io.tvs.numerics.Scores;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Runs several methods on one file, and prints how they agree.",
    sortOptions = false)
final class CompareCommand extends Subcommand {
  @Parameters(paramLabel = "INPUT", description = "A file, a folder, or - for standard input.")
  Path input = Path.of("");

  @Option(names = "-k", required = true, paramLabel = "K", description = "The number of clusters.")
  int clusters;

  @Option(
      names = {"--methods", "--method"},
      paramLabel = "ID",
      split = ",",
      defaultValue = "auto,tvs,greedy,kmeans,spectral,hierarchical,skm,sas,ifpca",
      description = "The methods, or all (default: ${DEFAULT-VALUE}).")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write the table, and each method's labels, as CSV.")
  @Nullable Path folder;

  @Mixin PluginFlags plugins = new PluginFlags();

  @Override
  List<Setting> flags() {
    return Flags.withReading(Flags.ENGINE);
  }

  @Override
  void run(PrintWriter out, PrintWriter err) throws IOException {
    InputFile reading = new InputFile(input, given());
    SparseClustering.Builder builder =
        plugins.builder().wording(wording()).settings(reading.given()).clusters(clusters);
    Plugins present = builder.build().plugins();
    List<String> ids =
        methods.equals(List.of("all"))
            ? present.all(ClusteringMethod.class).stream().map(Plugin::id).toList()
            : methods.stream()
                .map(id -> present.get(ClusteringMethod.class, id).id())
                .distinct()
                .toList();
    try (OutputFolder output =
        folder == null
            ? null
            : OutputFolder.open(folder, "compare", List.of("compare.csv", "labels.csv"))) {
      if (output != null) {
        reading.spare(output);
      }
      Dataset data = reading.read();
      Terminal.note(err, data.notes(wording()));
      List<Run> runs = fit(builder, ids, data, err);
      List<List<String>> table = table(runs, data);
      TextTable.print(table, 1, out);
      out.println("Columns named for a method give the adjusted Rand index with it.");
      if (output != null) {
        output.write(
            "compare.csv",
            file -> CsvText.write(file, table.get(0), runs.size(), r -> table.get(r + 1)));
        output.write(
            "labels.csv",
            file ->
                CsvText.write(
                    file,
                    Stream.concat(Stream.of("id"), runs.stream().map(Run::method)).toList(),
                    data.samples(),
                    i ->
                        Stream.<Object>concat(
                                Stream.of(data.sampleIds().get(i)),
                                runs.stream().map(run -> run.result().partition().label(i) + 1))
                            .toList()));
        output.commit();
      }
    }
  }

  /** A method that refuses the data is reported and left out, unless all do. */
  private static List<Run> fit(
      SparseClustering.Builder builder, List<String> ids, Dataset data, PrintWriter err) {
    List<Run> runs = new ArrayList<>();
    Map<String, String> refusals = new LinkedHashMap<>();
    try (Terminal terminal = new Terminal(err)) {
      for (String id : ids) {
        terminal.onProgress(id, runs.size() + refusals.size(), ids.size());
        SparseClustering clustering = builder.method(id).build();
        long start = System.nanoTime();
        try {
          runs.add(new Run(id, clustering.cluster(data), (System.nanoTime() - start) / 1e9));
        } catch (InputException e) {
          refusals.put(id, e.message().in(FlagWording.INSTANCE));
        }
      }
    }
    if (runs.isEmpty()) {
      throw new InputException(refusals.values().iterator().next());
    }
    refusals.forEach((id, reason) -> Terminal.note(err, List.of(id + " was left out: " + reason)));
    return runs;
  }

  private static List<List<String>> table(List<Run> runs, Dataset data) {
    Optional<List<String>> truth = data.knownLabels();
    List<String> header = new ArrayList<>(List.of("method", "seconds", "features"));
    truth.ifPresent(known -> header.addAll(List.of("accuracy", "ari")));
    runs.forEach(run -> header.add(run.method()));
    List<List<String>> table = new ArrayList<>(List.of(header));
    for (Run run : runs) {
      Partition own = run.result().partition();
      List<String> row =
          new ArrayList<>(
              List.of(
                  run.method(),
                  TextTable.decimal(run.seconds(), 2),
                  Integer.toString(run.result().selection().features().length)));
      truth.ifPresent(
          known ->
              row.addAll(
                  List.of(
                      TextTable.decimal(
                          Scores.agreement(own, known).getOrDefault("accuracy", Double.NaN), 3),
                      TextTable.decimal(
                          Scores.agreement(own, known).getOrDefault("ari", Double.NaN), 3))));
      runs.forEach(
          other ->
              row.add(TextTable.decimal(Scores.adjustedRand(own, other.result().partition()), 2)));
      table.add(row);
    }
    return table;
  }

  private record Run(String method, MethodResult result, double seconds) {}
}
