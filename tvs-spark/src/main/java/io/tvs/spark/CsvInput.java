package io.tvs.spark;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Setting;
import io.tvs.io.source.Names;
import io.tvs.io.source.Source;
import io.tvs.io.table.TableParts;
import java.io.IOException;
import java.io.Reader;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/**
 * Reads delimited text on the executors, by the rules of the command line. The first file gives the
 * layout.
 */
final class CsvInput implements Serializable {
  private static final long serialVersionUID = 1;

  private final Broadcast<SerializableConfiguration> hadoop;
  private final Broadcast<String> firstLines;
  private final Roles asked;
  private final CollectionAccumulator<String> notes;
  private final boolean oneFile;

  private CsvInput(JavaSparkContext spark, String lines, Roles asked, int files) {
    hadoop = spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
    firstLines = spark.broadcast(lines);
    this.asked = asked;
    notes = spark.sc().collectionAccumulator();
    oneFile = files == 1;
  }

  static Input read(JavaSparkContext spark, List<FileStatus> files, Roles asked) {
    Configuration hadoop = spark.hadoopConfiguration();
    List<String> names =
        Storage.shortNames(files.stream().map(file -> file.getPath().toString()).toList());
    long bytes = sliceBytes(spark, files.stream().mapToLong(FileStatus::getLen).sum());
    List<Slice> slices =
        IntStream.range(0, files.size())
            .boxed()
            .flatMap(f -> Slice.of(files.get(f), names.get(f), bytes, hadoop).stream())
            .toList();
    String lines =
        in(
            names.get(0),
            () -> {
              try (Reader text = slices.get(0).whole().open(hadoop)) {
                return TableParts.firstLines(text);
              }
            });
    CsvInput input = new CsvInput(spark, lines, asked, files.size());
    Dataset preview = in(names.get(0), () -> input.parts().preview());
    List<String> features = preview.featureNames();
    int indicators = preview.categories().values().stream().mapToInt(List::size).sum();
    Roles roles = asked.with(Setting.CATEGORICAL, List.copyOf(preview.categories().keySet()));
    List<String> known =
        Stream.concat(preview.categories().keySet().stream(), preview.metadata().keySet().stream())
            .distinct()
            .toList();
    List<String> headings =
        roles.columns().stream()
            .map(column -> known.get(Names.find(known, column, names.get(0), "column")))
            .toList();
    return new Input(
        spark
            .parallelize(input.withLinesBefore(spark, slices), slices.size())
            .flatMap(slice -> input.samples(slice._1(), slice._2(), headings)),
        FeatureNames.of(features.subList(0, features.size() - indicators)),
        roles,
        () ->
            Stream.concat(
                    preview.notes(JobWording.INSTANCE).stream(),
                    input.notes.value().stream().sorted())
                .distinct()
                .toList());
  }

  /** Each core gets a slice, within the sizes that Spark's own readers keep to. */
  private static long sliceBytes(JavaSparkContext spark, long total) {
    return Math.min(
        spark.getConf().getSizeAsBytes("spark.files.maxPartitionBytes", "128m"),
        Math.max(1 << 22, total / spark.defaultParallelism() + 1));
  }

  /**
   * Lines are named by their number in the file, which takes a pass if a file has several slices.
   */
  private List<Tuple2<Slice, Long>> withLinesBefore(JavaSparkContext spark, List<Slice> slices) {
    List<Slice> inner = slices.stream().filter(slice -> !slice.isLast()).toList();
    Iterator<Long> counts =
        inner.isEmpty()
            ? Collections.emptyIterator()
            : spark
                .parallelize(inner, inner.size())
                .map(slice -> slice.countLines(hadoop.value().value()))
                .collect()
                .iterator();
    List<Tuple2<Slice, Long>> placed = new ArrayList<>();
    long before = 0;
    for (Slice slice : slices) {
      // Lines that end in a bare carriage return are all in the first slice.
      if (slice.isFirst() || before > 0) {
        placed.add(new Tuple2<>(slice, before));
      }
      before = slice.isLast() ? 0 : before + counts.next();
    }
    return placed;
  }

  private TableParts parts() throws IOException {
    return new TableParts(firstLines.value(), asked.request().besides(Set.of()));
  }

  private Iterator<Sample> samples(Slice slice, long linesBefore, List<String> headings) {
    Reader text = in(slice.name(), () -> slice.open(hadoop.value().value()));
    TaskContext.get()
        .addTaskCompletionListener(
            (TaskCompletionListener) task -> org.apache.hadoop.io.IOUtils.closeStream(text));
    TableParts.Part part = in(slice.name(), () -> parts().open(text, linesBefore));
    return Stream.generate(() -> in(slice.name(), () -> next(part, slice.name(), headings)))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .iterator();
  }

  private Optional<Sample> next(TableParts.Part part, String file, List<String> headings)
      throws IOException {
    TableParts.Entry entry = part.next(file);
    if (entry == null) {
      part.notes()
          .forEach(
              note ->
                  notes.add(
                      note.in(JobWording.INSTANCE) + (oneFile ? "" : " File: " + file + ".")));
      return Optional.empty();
    }
    String id = entry.id().isEmpty() && !oneFile ? file + ":" + entry.line() : entry.id();
    return Optional.of(
        new Sample(
            id,
            Vectors.dense(entry.values()).compressed(),
            headings.stream().map(heading -> entry.facts().getOrDefault(heading, "")).toList()));
  }

  /** Runs a step of reading, and names the file if its content is at fault. */
  private static <T> T in(String file, Step<T> step) {
    try {
      try {
        return step.run();
      } catch (UncheckedIOException e) {
        throw Objects.requireNonNull(e.getCause());
      }
    } catch (InputException e) {
      throw e.at(file);
    } catch (CharacterCodingException e) {
      throw new InputException(file + ": the text is not UTF-8; save it as that", e);
    } catch (IOException e) {
      throw Source.unreadable(file, e);
    }
  }

  private interface Step<T> {
    T run() throws IOException;
  }
}
