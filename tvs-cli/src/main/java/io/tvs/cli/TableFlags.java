package io.tvs.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a table, which the Spark job shares. */
public final class TableFlags {
  @Option(
      names = "--id-column",
      paramLabel = "NAME",
      description = "The column that names the rows (default: detected).")
  @Nullable String idColumn;

  @Option(
      names = "--drop-columns",
      paramLabel = "NAME",
      split = ",",
      description = "Columns to leave out; * stands for any text.")
  List<String> dropColumns = new ArrayList<>();

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether the table starts with column names (default: detected).")
  @Nullable String header;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark (default: detected).")
  @Nullable String decimal;

  @Option(
      names = "--missing",
      paramLabel = "RULE",
      description =
          "error (default), auto, mean (unknown), low (below detection), zero, drop-features or"
              + " drop-samples.")
  @Nullable String missing;

  @Option(
      names = "--batch-column",
      paramLabel = "NAME",
      description = "A known nuisance grouping, to be discounted; may be repeated.")
  List<String> batchColumns = new ArrayList<>();

  @Option(
      names = "--covariate",
      paramLabel = "NAME",
      split = ",",
      description = "Columns of numbers to be discounted, such as an age.")
  List<String> covariates = new ArrayList<>();

  @Option(
      names = "--categorical",
      paramLabel = "NAME",
      split = ",",
      description = "Columns of categories, or auto for every column of text.")
  List<String> categorical = new ArrayList<>();

  public String missing() {
    return Objects.requireNonNullElse(missing, "error");
  }

  /** Returns whether the user asked for an error, and did not just leave the default. */
  boolean refusesMissing() {
    return "error".equals(missing);
  }

  public List<String> batchColumns() {
    return List.copyOf(batchColumns);
  }

  public List<String> covariates() {
    return List.copyOf(covariates);
  }

  public List<String> categorical() {
    return List.copyOf(categorical);
  }

  public Optional<String> idColumn() {
    return Optional.ofNullable(idColumn);
  }

  public List<String> dropColumns() {
    return List.copyOf(dropColumns);
  }

  public Optional<Boolean> header() {
    return Optional.ofNullable(header).map(given -> Choices.either("--header", given, "yes", "no"));
  }

  public Optional<Boolean> decimalComma() {
    return Optional.ofNullable(decimal)
        .map(given -> Choices.either("--decimal", given, "comma", "point"));
  }
}
