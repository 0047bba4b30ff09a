package io.tvs.cli;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Missing;
import io.tvs.api.Setting;
import io.tvs.io.Datasets;
import io.tvs.io.OutputFolder;
import io.tvs.io.ReadOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how to read a data file. */
final class InputFlags {
  static final List<Missing> MISSING =
      List.of(
          Missing.ERROR,
          Missing.AUTO,
          Missing.MEAN,
          Missing.LOW,
          Missing.ZERO,
          Missing.DROP_FEATURES,
          Missing.DROP_SAMPLES);

  @Option(names = "--transpose", description = "The file has a feature in each row.")
  boolean transpose;

  @Option(
      names = "--long",
      paramLabel = "SAMPLE,FEATURE,VALUE",
      description = "The table has a row for each sample and feature, in these columns.")
  @Nullable String longColumns;

  @Option(
      names = "--missing-codes",
      paramLabel = "CODE",
      split = ",",
      description = "Numbers that mean missing, such as 99 or -9999.")
  List<Double> missingCodes = new ArrayList<>();

  @Mixin TableFlags table = new TableFlags();

  @Option(
      names = "--label-column",
      paramLabel = "NAME",
      description = "Known classes: they score the result and never reach the fit.")
  @Nullable String labelColumn;

  @Option(
      names = "--text-column",
      paramLabel = "NAME",
      description = "A column of documents, whose words become the features.")
  @Nullable String textColumn;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook (default: the first).")
  @Nullable String sheet;

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description =
          "A layer, obsm entry or raw of an .h5ad file (default: X); an array of an .npz.")
  @Nullable String layer;

  @Option(
      names = "--metadata",
      paramLabel = "FILE",
      description = "A table about the samples, joined by id.")
  @Nullable Path metadata;

  @Option(
      names = "--where",
      paramLabel = "NAME=VALUE[,VALUE...]",
      description = "Keep only these samples; may be repeated.")
  List<String> where = new ArrayList<>();

  @Option(
      names = "--exclude-features",
      paramLabel = "GLOB",
      split = ",",
      description = "Features to leave out, such as 'MT-*', or @FILE with one a line.")
  List<String> excluded = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text encoding, such as windows-1251 (default: detected).")
  @Nullable Charset encoding;

  ReadOptions options() {
    return options(List.of());
  }

  /** The {@code described} columns are no features, even if they are named as categories. */
  ReadOptions options(List<String> described) {
    ReadOptions options =
        ReadOptions.defaults()
            .withTranspose(transpose)
            .withDropColumns(table.dropColumns())
            .withMissing(Choices.parse(Setting.MISSING, table.missing(), MISSING));
    options = table.idColumn().map(options::withIdColumn).orElse(options);
    options = longColumns == null ? options : asLong(options, longColumns);
    options = labelColumn == null ? options : options.withLabelColumn(labelColumn);

    options = textColumn == null ? options : options.withTextColumn(textColumn);
    options = metadata == null ? options : options.withMetadata(metadata);
    options = options.withCovariates(table.covariates).withMissingCodes(missingCodes);
    for (String name : table.batchColumns) {
      options = options.withBatchColumn(name);
    }
    for (String test : where) {
      String[] sides = test.split("=", 2);
      if (sides.length < 2) {
        throw new InputException("--where must be NAME=VALUE, not '" + test + "'");
      }
      options =
          options.withWhere(
              sides[0].strip(), Stream.of(sides[1].split(",", -1)).map(String::strip).toList());
    }
    options =
        options
            .withExcludedFeatures(excluded.stream().flatMap(InputFlags::patterns).toList())
            .withDescribed(described)
            .withCategorical(
                table.categorical.stream()
                    .filter(name -> !name.equals("auto") && !described.contains(name))
                    .toList());
    options = table.categorical.contains("auto") ? options.withTextAsCategorical() : options;
    options = sheet == null ? options : options.withSheet(sheet);
    options = layer == null ? options : options.withLayer(layer);
    options = table.header().map(options::withHeader).orElse(options);
    options = table.decimalComma().map(options::withDecimalComma).orElse(options);
    return encoding == null ? options : options.withEncoding(encoding);
  }

  private static ReadOptions asLong(ReadOptions options, String given) {
    String[] names = given.split(",", -1);
    if (names.length != 3) {
      throw new InputException(
          "--long takes three names, SAMPLE,FEATURE,VALUE, not '" + given + "'");
    }
    return options.withLong(names[0], names[1], names[2]);
  }

  private static Stream<String> patterns(String given) {
    if (!given.startsWith("@")) {
      return Stream.of(given);
    }
    try {
      return Files.readString(Path.of(given.substring(1)))
          .replace("\ufeff", "")
          .lines()
          .map(String::strip)
          .filter(line -> !line.isEmpty());
    } catch (IOException e) {
      throw new InputException(
          "--exclude-features: "
              + given.substring(1)
              + " cannot be read as UTF-8 text ("
              + e.getClass().getSimpleName()
              + ")",
          e);
    }
  }

  /** Refuses an output folder whose files include one that these flags read. */
  void spare(Path input, OutputFolder output) throws IOException {
    output.spare(input);
    if (metadata != null) {
      output.spare(metadata);
    }
    for (String given : excluded) {
      if (given.startsWith("@")) {
        output.spare(Path.of(given.substring(1)));
      }
    }
  }

  static Dataset read(Path input, ReadOptions options) {
    return input.toString().equals("-")
        ? Datasets.read(System.in, "standard input", options)
        : Datasets.read(input, options);
  }

  /** Returns the flags for summary.json. */
  Map<String, String> describe(Path input) {
    Map<String, String> flags =
        new TreeMap<>(
            Map.of(
                "file",
                input.toString(),
                "transpose",
                Boolean.toString(transpose),
                "missing",
                table.missing()));
    BiConsumer<String, @Nullable Object> note =
        (name, value) -> {
          if (value != null) {
            flags.put(name, value.toString());
          }
        };
    note.accept("id_column", table.idColumn);
    note.accept("label_column", labelColumn);
    note.accept(
        "drop_columns", table.dropColumns.isEmpty() ? null : String.join(",", table.dropColumns));
    note.accept("text_column", textColumn);
    note.accept("long", longColumns);
    note.accept("metadata", metadata);
    note.accept(
        "batch_column", table.batchColumns.isEmpty() ? null : String.join(",", table.batchColumns));
    note.accept(
        "covariate", table.covariates.isEmpty() ? null : String.join(",", table.covariates));
    note.accept(
        "missing_codes",
        missingCodes.isEmpty()
            ? null
            : missingCodes.stream().map(String::valueOf).collect(Collectors.joining(",")));
    note.accept("where", where.isEmpty() ? null : String.join(" ", where));
    note.accept("exclude_features", excluded.isEmpty() ? null : String.join(",", excluded));
    note.accept(
        "categorical", table.categorical.isEmpty() ? null : String.join(",", table.categorical));
    note.accept("sheet", sheet);
    note.accept("layer", layer);
    note.accept("header", table.header);
    note.accept("decimal", table.decimal);
    note.accept("encoding", encoding);
    return flags;
  }
}
