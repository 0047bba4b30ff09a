package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.cli.Choices;
import io.tvs.cli.TableFlags;
import io.tvs.core.SparseClustering;
import io.tvs.core.Versions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The entry point for spark-submit. It exits with 0 on success, 2 for bad input, and 1 otherwise.
 */
@Command(
    name = "tvs-spark",
    description = "Clusters the rows of Parquet or CSV files on Spark.",
    mixinStandardHelpOptions = true,
    sortOptions = false)
public final class Submit {
  /**
   * Spark starts a message with its condition. The method that returns one differs between 3.5 and
   * 4.
   */
  private static final Pattern BAD_FILE =
      Pattern.compile(
          "\\[(MALFORMED_|[\\w.]*(CANNOT_READ_FILE_FOOTER|PARQUET_COLUMN_DATA_TYPE_MISMATCH))");

  @Parameters(
      paramLabel = "INPUT",
      description = "A file, a folder or a pattern, on any file system that Spark reads.")
  String input = "";

  @Option(
      names = "-k",
      required = true,
      paramLabel = "K",
      description = "The number of clusters, or auto.")
  String clusters = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new folder for the results.")
  String folder = "";

  @Option(
      names = "--format",
      paramLabel = "parquet|csv",
      description = "Default: told from the content.")
  @Nullable String format;

  @Mixin TableFlags table = new TableFlags();

  @Option(
      names = "--preprocess",
      paramLabel = "KIND",
      description =
          "auto (default), none, standardize, log, log1p, asinh, mixed, counts, thinned, profile or"
              + " tfidf.")
  String preprocess = FitSettings.CHOSEN;

  @Option(names = "--method", paramLabel = "ID", description = "auto (default), tvs or greedy.")
  @Nullable String method;

  @Option(
      names = "--covariance",
      paramLabel = "ID",
      description = "For correlated noise: factor, isee or glasso.")
  @Nullable String covariance;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A plug-in, such as method=tvs, or a plug-in's option.")
  List<String> settings = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "The random seed.")
  long seed = SparseClustering.DEFAULT_SEED;

  @Option(
      names = "--sketch-cells",
      paramLabel = "N",
      description = "The cells of a sketch on the driver (default: ${DEFAULT-VALUE}).")
  long cells = FitSettings.SKETCH_CELLS;

  private Submit() {}

  public static void main(String[] args) {
    int exit =
        run(
            args,
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8));
    if (SparkEnv.get() != null) {
      SparkContext.getOrCreate().stop();
    }
    // A cluster manager takes any call of exit for a failure.
    if (exit != 0) {
      System.exit(exit);
    }
  }

  static int run(String[] args, PrintWriter out, PrintWriter err) {
    Submit job = new Submit();
    CommandLine line = new CommandLine(job).setExpandAtFiles(false);
    try {
      if (line.parseArgs(args).isUsageHelpRequested()) {
        line.usage(out);
      } else if (line.isVersionHelpRequested()) {
        out.println("tvs " + Versions.tvs());
      } else {
        job.cluster(out, err);
      }
      return 0;
    } catch (Exception e) {
      // Spark wraps what an executor throws, and throws checked exceptions that
      // it does not declare.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException
            || cause instanceof CommandLine.ParameterException
            || cause instanceof AnalysisException
            || BAD_FILE.matcher(String.valueOf(cause.getMessage())).lookingAt()) {
          err.println("tvs: " + Advice.forJob(String.valueOf(cause.getMessage())));
          return 2;
        }
      }
      err.println("tvs: " + e);
      return 1;
    }
  }

  private void cluster(PrintWriter out, PrintWriter err) throws IOException {
    FitSettings fit = fitSettings();
    Input.Flags flags =
        new Input.Flags(
            table.idColumn().orElse(null),
            table.dropColumns(),
            table.header().orElse(null),
            table.decimalComma().orElse(null));
    Boolean parquet = format == null ? null : Choices.either("--format", format, "parquet", "csv");
    JavaSparkContext spark =
        JavaSparkContext.fromSparkContext(
            SparkContext.getOrCreate(new SparkConf().setAppName("tvs")));
    JobFolder results = new JobFolder(folder, spark.hadoopConfiguration());
    Input read = Input.read(spark, input, parquet, flags);
    JavaRDD<Sample> rows = read.rows().persist(StorageLevel.MEMORY_AND_DISK());
    try {
      Samples samples = Samples.survey(rows, read.names(), fit.takesCounts(), "s");
      Outcome outcome = new DistributedFit(samples, fit).run(UnaryOperator.identity());
      List<String> warnings =
          Stream.concat(outcome.first().warnings().stream(), read.warnings().get().stream())
              .map(Advice::forJob)
              .toList();
      results.write(samples, outcome, warnings);
      warnings.forEach(warning -> err.println("warning: " + warning));
      out.println("Structure: " + (outcome.first().structure().found() ? "found" : "not found"));
      out.println(
          "Clusters: "
              + outcome.model().centres().clusters()
              + (outcome.last().distinct() ? ", distinct" : ", not distinct"));
      out.println("Scale: " + outcome.model().preprocessor().kind().id());
      out.println("Selected: " + outcome.last().selectedFeatures().size() + " features");
      out.println("Results: " + folder);
    } finally {
      rows.unpersist(false);
    }
  }

  /** Checks every id and option, before Spark starts. */
  private FitSettings fitSettings() {
    FitSettings.requireCells(cells);
    List<String> pairs = new ArrayList<>(settings);
    Optional.ofNullable(method).ifPresent(id -> pairs.add("method=" + id));
    Optional.ofNullable(covariance).ifPresent(id -> pairs.add("transform=" + id));
    FitSettings fit =
        new FitSettings(
            Choices.clusters(clusters, "a whole number or auto"),
            FitSettings.scale(preprocess),
            pairs,
            seed,
            cells);
    var unused = fit.builder().build();
    return fit;
  }
}
