package io.tvs.spark;

import io.tvs.api.Clustering;
import io.tvs.api.InputException;
import io.tvs.api.Prediction;
import io.tvs.io.Csv;
import io.tvs.io.ModelFile;
import io.tvs.io.result.Json;
import io.tvs.io.result.MarkerFile;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The job's results. They are written beside the folder and then renamed, so they appear whole or
 * not at all.
 */
final class JobFolder {
  private static final List<String> HEADER = List.of("id", "cluster", "confidence", "flag");

  private final String typed;
  private final Path target;
  private final FileSystem files;

  /** Refuses a folder that exists. */
  JobFolder(String typed, Configuration hadoop) throws IOException {
    this.typed = typed;
    target = Storage.path(typed, hadoop);
    files = target.getFileSystem(hadoop);
    if (files.exists(target)) {
      throw new InputException(typed + " exists; choose another --out");
    }
  }

  void write(Samples samples, Outcome outcome, List<String> warnings) throws IOException {
    Path staging = new Path(target.getParent(), ".tvs-" + UUID.randomUUID());
    Clustering last = outcome.last();
    List<String> selected = last.selectedFeatures();
    try {
      labels(samples, outcome, new Path(staging, "labels"));
      Storage.write(
          files, new Path(staging, "model.json"), file -> ModelFile.write(outcome.model(), file));
      Storage.write(
          files,
          new Path(staging, "selected.csv"),
          file ->
              Csv.write(file, List.of("feature"), selected.size(), j -> List.of(selected.get(j))));
      Storage.write(
          files, new Path(staging, "markers.csv"), file -> MarkerFile.write(last.markers(), file));
      Storage.write(
          files,
          new Path(staging, "summary.json"),
          file ->
              Json.write(
                  Json.object(
                      "samples",
                      samples.count(),
                      "features",
                      samples.names().width(),
                      "k",
                      last.partition().clusters(),
                      "structure_found",
                      outcome.first().structure().found(),
                      "distinct",
                      last.distinct(),
                      "warnings",
                      warnings,
                      "settings",
                      last.run().settings()),
                  file));
      if (files.exists(target) || !files.rename(staging, target)) {
        throw new IOException("the results cannot be moved to " + typed);
      }
    } finally {
      files.delete(staging, true);
    }
  }

  /**
   * A fit that saw every row has their labels and flags. Otherwise the executors apply its model.
   */
  private void labels(Samples samples, Outcome outcome, Path folder) throws IOException {
    Clustering fit = outcome.first();
    if (fit.data().samples() == samples.count()) {
      Prediction own =
          new Prediction(
              fit.data().sampleIds(), fit.labels(), fit.confidence(), List.of(), fit.flags());
      Storage.write(
          files, new Path(folder, "part-00000.csv"), file -> file.write(csv(own.sampleIds(), own)));
      files.createNewFile(new Path(folder, "_SUCCESS"));
      return;
    }
    Rule rule = new Rule(outcome.model(), samples.names());
    samples
        .rows()
        .mapPartitions(
            rows -> {
              int[] blocks = {0};
              return Blocks.map(
                  Blocks.of(rows),
                  block -> {
                    String text = csv(block.stream().map(Sample::id).toList(), rule.predict(block));
                    // A part has one header, and Spark ends each piece of text with a line break.
                    return text.substring(
                        blocks[0]++ == 0 ? 0 : text.indexOf('\n') + 1, text.length() - 1);
                  });
            })
        .saveAsTextFile(folder.toString());
    for (FileStatus part : files.listStatus(folder, file -> file.getName().startsWith("part-"))) {
      Path named = new Path(folder, part.getPath().getName().replaceFirst("part-\\d+", "$0.csv"));
      if (!(part.getLen() == 0
          ? files.delete(part.getPath(), false)
          : files.rename(part.getPath(), named))) {
        throw new IOException(part.getPath() + " cannot be renamed");
      }
    }
  }

  private static String csv(List<String> ids, Prediction labels) {
    int[] clusters = labels.labels();
    double[] confidence = labels.confidence();
    StringWriter text = new StringWriter();
    try {
      Csv.write(
          text,
          HEADER,
          clusters.length,
          i -> List.of(ids.get(i), clusters[i], (float) confidence[i], labels.flags().get(i).id()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
