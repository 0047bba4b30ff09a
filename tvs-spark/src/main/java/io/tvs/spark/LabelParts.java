package io.tvs.spark;

import io.tvs.api.Flag;
import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.io.result.LabelFile;
import io.tvs.io.result.PredictionSummary;
import java.io.IOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.LongAccumulator;

/** Writes the job's labels as a folder of parts, each laid out as labels.csv. */
final class LabelParts {
  private LabelParts() {}

  /**
   * Returns how many rows have each flag. A fit that saw every row has their labels, and otherwise
   * the executors apply its model.
   */
  static Map<String, Long> write(SparkFit fit, FileSystem files, Path folder) throws IOException {
    Model model = fit.model();
    List<String> names = model.names();
    if (fit.sawEveryRow()) {
      Prediction own = LabelFile.of(fit.clustering());
      Storage.write(
          files,
          new Path(folder, "part-00000.csv"),
          file -> LabelFile.write(own, names, Optional.empty(), file));
      files.createNewFile(new Path(folder, "_SUCCESS"));
      return PredictionSummary.counts(own.flags());
    }
    Samples samples = fit.samples();
    Labeller labeller =
        new Labeller(model, samples.indicators().own(), samples.indicators().roles());
    Map<Flag, LongAccumulator> flagged = new EnumMap<>(Flag.class);
    Stream.of(Flag.values())
        .forEach(flag -> flagged.put(flag, samples.rows().context().longAccumulator()));
    samples
        .rows()
        .mapPartitions(
            rows -> {
              int[] blocks = {0};
              return Blocks.map(
                  Blocks.of(rows),
                  block -> {
                    Prediction labels = labeller.predict(block);
                    flagged.forEach(
                        (flag, count) -> count.add(Collections.frequency(labels.flags(), flag)));
                    String text =
                        Texts.of(file -> LabelFile.write(labels, names, Optional.empty(), file));
                    // A part has one header, and Spark ends each piece of text with a line break.
                    return text.substring(
                        blocks[0]++ == 0 ? 0 : text.indexOf('\n') + 1, text.length() - 1);
                  });
            })
        .saveAsTextFile(folder.toString());
    rename(files, folder);
    Map<String, Long> counts = new TreeMap<>();
    flagged.forEach(
        (flag, count) -> {
          if (flag != Flag.NONE && count.sum() > 0) {
            counts.put(flag.id(), count.sum());
          }
        });
    return counts;
  }

  /** Gives each part its extension, and deletes the empty ones. */
  private static void rename(FileSystem files, Path folder) throws IOException {
    for (FileStatus part : files.listStatus(folder, file -> file.getName().startsWith("part-"))) {
      Path named = new Path(folder, part.getPath().getName().replaceFirst("part-\\d+", "$0.csv"));
      if (!(part.getLen() == 0
          ? files.delete(part.getPath(), false)
          : files.rename(part.getPath(), named))) {
        throw new IOException(part.getPath() + " cannot be renamed");
      }
    }
  }
}
