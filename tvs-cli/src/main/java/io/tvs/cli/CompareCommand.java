package io.tvs.cli;

import io.tvs.api.InputException;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Plugin;
import io.tvs.io.result.CsvText;
import io.tvs.io.result.OutputFolder;
import io.tvs.report.ComparisonReport;
import io.tvs.report.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Runs variants of tvs cluster on the same inputs and seeds, and compares them.",
    sortOptions = false)
final class CompareCommand extends Subcommand {
  private static final List<String> USUAL_METHODS =
      List.of("auto", "tvs", "greedy", "kmeans", "spectral", "hierarchical", "skm", "sas", "ifpca");
  private static final String JOURNAL = "unfinished.tsv";

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A file, a folder, a collection with an index.csv, or - for standard input.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = "--variant",
      paramLabel = "NAME=FLAGS",
      description = "Flags of tvs cluster, under a name. The others are compared with the first.")
  List<String> named = new ArrayList<>();

  @Option(
      names = {"--methods", "--method"},
      paramLabel = "ID",
      split = ",",
      description =
          "A variant for each of these methods, or for all. With no variant, nine usual ones.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Runs each with this many seeds, from --seed on (default: 1).")
  int seeds = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Also write the tables and a report. A comparison that was stopped goes on from what is"
              + " there.")
  @Nullable Path folder;

  @Mixin PluginFlags plugins = new PluginFlags();

  @Override
  List<Setting> flags() {
    return Stream.concat(
            Variant.FLAGS.stream().filter(setting -> setting != Setting.METHOD),
            Stream.of(Setting.SEED))
        .toList();
  }

  @Override
  void run(PrintWriter out, PrintWriter err) throws IOException {
    if (seeds < 1) {
      throw new InputException("--seeds must be at least 1, not " + seeds);
    }
    List<Variant> variants = variants();
    List<StudyInput> inputs = StudyInput.of(paths);
    Study study =
        new Study(
            inputs,
            variants,
            LongStream.range(0, seeds).map(s -> given().seed() + s).toArray(),
            err);
    if (folder == null) {
      print(new StudyTables(study.run(Optional.empty()), variants), out, err);
      return;
    }
    try (OutputFolder output =
        OutputFolder.open(
            folder,
            "compare",
            List.of("runs.csv", "differences.csv", Report.NAME, "compare.csv", "labels.csv"))) {
      for (StudyInput input : inputs) {
        for (Variant variant : variants) {
          input.under(variant).spare(output);
        }
      }
      StudyTables tables;
      try (Journal journal =
          new Journal(
              Files.createDirectories(folder).resolve(JOURNAL),
              "tvs compare",
              StudyRun.Score.PATTERN)) {
        tables = new StudyTables(study.run(Optional.of(journal)), variants);
      }
      print(tables, out, err);
      write(tables, study, output);
      Files.delete(folder.resolve(JOURNAL));
    }
  }

  /** Checks them all before any work. */
  private List<Variant> variants() {
    Settings common = given().withAll(Setting.SEED, List.of());
    List<String> ids =
        methods.equals(List.of("all"))
            ? plugins.builder().build().plugins().all(ClusteringMethod.class).stream()
                .map(Plugin::id)
                .toList()
            : methods.isEmpty() && named.isEmpty() ? USUAL_METHODS : methods;
    List<Variant> variants =
        Stream.concat(
                named.stream().map(text -> Variant.parse(text, common, plugins)),
                ids.stream()
                    .distinct()
                    .map(id -> new Variant(id, common.with(Setting.METHOD, id), plugins).checked()))
            .toList();
    Set<String> names = new HashSet<>();
    for (Variant variant : variants) {
      if (!names.add(variant.name())) {
        throw new InputException("two variants are named '" + variant.name() + "'");
      }
    }
    return variants;
  }

  /** Refuses a comparison in which every run failed. */
  private static void print(StudyTables tables, PrintWriter out, PrintWriter err) {
    if (tables.runs().stream().allMatch(run -> run.score().isEmpty())) {
      throw new InputException(tables.runs().get(0).error());
    }
    Terminal.warn(err, tables.failures());
    Agreement agreement = Agreement.of(tables.runs());
    if (!agreement.runs().isEmpty()) {
      TextTable.print(agreement.table(), 1, out);
      out.println("Columns named for a method give the adjusted Rand index with it.");
    }
    if (tables.runs().size() > tables.variants().size()) {
      tables
          .shown()
          .forEach(
              table -> {
                TextTable.print(table, 1, out);
                out.println();
              });
      out.println(
          "Differences are from "
              + Terminal.printable(tables.variants().get(0).name())
              + ", paired by "
              + tables.pairedBy()
              + ".");
    }
  }

  private static void write(StudyTables tables, Study study, OutputFolder output)
      throws IOException {
    output.write(
        "runs.csv",
        file ->
            CsvText.write(
                file, StudyRun.HEADER, tables.runs().size(), r -> tables.runs().get(r).row()));
    write(
        "differences.csv",
        tables.<Object>differences(
            value -> Double.isNaN(value) ? "" : (Object) (float) value, cell -> cell),
        output);
    output.write(
        Report.NAME,
        file ->
            file.write(
                ComparisonReport.page(
                    tables.differences(),
                    tables.pairedBy(),
                    tables.shown(),
                    tables.runs().stream()
                        .filter(run -> run.score().isEmpty())
                        .map(
                            run ->
                                run.variant().name()
                                    + " failed on "
                                    + Path.of(run.input().name()).getFileName()
                                    + "; runs.csv says why.")
                        .distinct()
                        .toList())));
    Agreement agreement = Agreement.of(tables.runs());
    if (!agreement.runs().isEmpty()) {
      StudyRun first = agreement.runs().get(0);
      write("compare.csv", agreement.table(), output);
      output.write(
          "labels.csv",
          file ->
              agreement.writeLabels(
                  study.read(first.input().under(first.variant())).sampleIds(), file));
    }
    output.commit();
  }

  private static void write(String name, List<? extends List<?>> table, OutputFolder output)
      throws IOException {
    output.write(
        name,
        file ->
            CsvText.write(
                file,
                table.get(0).stream().map(Object::toString).toList(),
                table.size() - 1,
                r -> table.get(r + 1)));
  }
}
