package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.core.SparseClustering;
import io.tvs.io.Csv;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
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
  @Parameters(
      paramLabel = "INPUT",
      description = "A file or a folder, on any file system that Spark reads.")
  String input = "";

  @Option(names = "-k", required = true, paramLabel = "K", description = "The number of clusters.")
  int clusters;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new folder for labels/, model.json and selected.csv.")
  String folder = "";

  @Option(
      names = "--format",
      paramLabel = "parquet|csv",
      description = "Default: csv if the name has .csv in it.")
  @Nullable String format;

  @Option(
      names = "--id-column",
      paramLabel = "NAME",
      description = "The column that names the rows (default: id, if present).")
  @Nullable String idColumn;

  @Option(
      names = "--drop-columns",
      paramLabel = "NAME",
      split = ",",
      description = "Columns to leave out.")
  List<String> dropped = new ArrayList<>();

  @Option(
      names = "--preprocess",
      paramLabel = "KIND",
      description = "none (default), standardize, log1p, counts or tfidf.")
  String preprocess = "none";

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
  long cells = TvsEstimator.SKETCH_CELLS;

  private Submit() {}

  public static void main(String[] args) {
    int exit =
        run(
            args,
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8));
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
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
      } else {
        job.cluster(SparkSession.builder().appName("tvs").getOrCreate(), out, err);
      }
      return 0;
    } catch (Exception e) {
      // Spark wraps what an executor throws, and throws checked exceptions that it does not
      // declare.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException
            || cause instanceof CommandLine.ParameterException
            || cause instanceof AnalysisException
            || (cause instanceof SparkThrowable known
                && String.valueOf(known.getCondition())
                    .matches("MALFORMED_.*|.*CANNOT_READ_FILE_FOOTER"))) {
          err.println("tvs: " + cause.getMessage());
          return 2;
        }
      }
      err.println("tvs: " + e);
      return 1;
    }
  }

  private void cluster(SparkSession spark, PrintWriter out, PrintWriter err) throws IOException {
    if (format != null && !format.matches("csv|parquet")) {
      throw new InputException("--format must be parquet or csv, not '" + format + "'");
    }
    Path target = new Path(folder);
    FileSystem files = target.getFileSystem(spark.sparkContext().hadoopConfiguration());
    if (files.exists(target)) {
      throw new InputException(folder + " exists; choose another --out");
    }
    Dataset<Row> table =
        Table.read(
            spark,
            input,
            format == null ? new Path(input).getName().contains(".csv") : format.equals("csv"),
            idColumn,
            dropped);
    TvsModel model =
        new TvsEstimator()
            .setK(clusters)
            .setSeed(seed)
            .setPreprocess(preprocess)
            .setSettings(settings.toArray(String[]::new))
            .setSketchCells(cells)
            .fit(table);
    Path staging = files.makeQualified(target).suffix(".partial-" + UUID.randomUUID());
    try {
      write(model, table, files, staging);
      if (files.exists(target) || !files.rename(staging, target)) {
        throw new IOException("the results cannot be moved to " + folder);
      }
    } finally {
      files.delete(staging, true);
    }
    Arrays.stream(model.getWarnings()).forEach(warning -> err.println("warning: " + warning));
    out.println("Structure: " + (model.getStructureFound() ? "found" : "not found"));
    out.println("Selected: " + model.getSelectedFeatures().length + " features");
    out.println("Results: " + folder);
  }

  private static void write(TvsModel model, Dataset<Row> table, FileSystem files, Path folder)
      throws IOException {
    Column id =
        functions
            .udf((UDF1<String, String>) Csv::text, DataTypes.StringType)
            .apply(functions.col("id"));
    model
        .setPredictionCol("cluster")
        .transform(table)
        .select(
            id.as("id"),
            functions.col("cluster"),
            functions.round(functions.col("confidence"), 6).as("confidence"))
        .write()
        .option("header", true)
        .option("escape", "\"")
        .option("ignoreLeadingWhiteSpace", false)
        .option("ignoreTrailingWhiteSpace", false)
        .csv(folder.suffix("/labels").toString());
    try (Writer file =
        new OutputStreamWriter(
            files.create(folder.suffix("/model.json")), StandardCharsets.UTF_8)) {
      file.write(model.getModelFile());
    }
    String[] selected = model.getSelectedFeatures();
    try (Writer file =
        new OutputStreamWriter(
            files.create(folder.suffix("/selected.csv")), StandardCharsets.UTF_8)) {
      Csv.write(file, List.of("feature"), selected.length, j -> List.of(selected[j]));
    }
  }
}
