package io.tvs.spark;

import io.tvs.api.ClusterNumber;
import io.tvs.api.Clustering;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Preprocessing;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.cli.Choices;
import io.tvs.cli.FlagWording;
import io.tvs.cli.Flags;
import io.tvs.cli.PluginFlags;
import io.tvs.core.SparseClustering;
import io.tvs.core.version.Versions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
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

  @Mixin PluginFlags plugins = new PluginFlags();

  @Option(
      names = "--sketch-cells",
      paramLabel = "N",
      description =
          "The most values in a sample of rows on the driver (default: ${DEFAULT-VALUE}).")
  long cells = SparkFit.SKETCH_CELLS;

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
    Flags.declare(JobWording.OFFERED, line.getCommandSpec());
    try {
      refuseOtherFlags(args);
      if (line.parseArgs(args).isUsageHelpRequested()) {
        line.usage(out);
      } else if (line.isVersionHelpRequested()) {
        out.println("tvs " + Versions.tvs());
      } else {
        job.cluster(Flags.given(JobWording.OFFERED, line.getCommandSpec()), out, err);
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
          err.println(
              "tvs: "
                  + (cause instanceof InputException refusal
                      ? refusal.message().in(JobWording.INSTANCE)
                      : cause.getMessage()));
          return 2;
        }
      }
      err.println("tvs: " + e);
      return 1;
    }
  }

  private static void refuseOtherFlags(String[] args) {
    for (Setting setting : Stream.of(Setting.values()).filter(JobWording::lacks).toList()) {
      String flag = FlagWording.INSTANCE.name(setting, "");
      if (Stream.of(args).anyMatch(arg -> arg.equals(flag) || arg.startsWith(flag + "="))) {
        throw new InputException(
            flag
                + " works in tvs cluster, but not on Spark; docs/spark.md says what to do instead");
      }
    }
  }

  private void cluster(Settings given, PrintWriter out, PrintWriter err) throws IOException {
    SparseClustering clustering = clustering(given);
    Roles roles = Roles.of(given);
    Boolean parquet = format == null ? null : Choices.either("--format", format, "parquet", "csv");
    JavaSparkContext spark =
        JavaSparkContext.fromSparkContext(
            SparkContext.getOrCreate(new SparkConf().setAppName("tvs")));
    plugins.jars().forEach(jar -> spark.addJar(jar.toString()));
    JobFolder results = new JobFolder(folder, spark.hadoopConfiguration());
    Input read = Input.read(spark, input, parquet, roles);
    read.rows().persist(StorageLevel.MEMORY_AND_DISK());
    try {
      Samples samples =
          Samples.survey(
              read, Preprocessing.given(given).filter(Preprocessing::takesCounts).isPresent(), "s");
      SparkFit fit = SparkFit.of(samples, clustering, cells);
      String name = input.replaceAll("/+$", "").replaceAll(".*/", "");
      results.write(fit, name, Map.of("file", name, "missing", roles.missing().id()));
      Clustering result = fit.clustering();
      result.notes().forEach(note -> err.println("note: " + note));
      result.warnings().forEach(warning -> err.println("warning: " + warning));
      out.println("Structure: " + (result.structure().found() ? "found" : "not found"));
      out.println(
          "Clusters: "
              + result.partition().clusters()
              + (result.distinct() ? ", distinct" : ", not distinct"));
      out.println("Scale: " + result.model().scale().id());
      out.println("Selected: " + result.selectedFeatures().size() + " features");
      out.println("Results: " + folder);
    } finally {
      read.rows().unpersist(false);
    }
  }

  /** Checks every id and option, before Spark starts. */
  private SparseClustering clustering(Settings given) {
    SparkFit.requireCells(cells);
    if (ClusterNumber.of(given).isRange()) {
      throw new InputException(
          Message.of(
              Setting.K, " must be a whole number or auto, not '" + ClusterNumber.of(given) + "'"));
    }
    return Flags.forClustering(plugins.builder(), given, JobWording.INSTANCE).build();
  }
}
