package io.tvs.cli;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.io.Datasets;
import io.tvs.io.ReadOptions;
import io.tvs.io.result.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The data that a command names, with the flags that say how to read them. */
record InputFile(Path path, Settings given) {
  ReadOptions options() {
    return ReadOptions.of(
        given.withAll(
            Setting.EXCLUDE_FEATURES,
            given.texts(Setting.EXCLUDE_FEATURES).stream().flatMap(InputFile::patterns).toList()));
  }

  Dataset read() {
    return read(options());
  }

  Dataset read(ReadOptions options) {
    return path.toString().equals("-")
        ? Datasets.read(System.in, "standard input", options)
        : Datasets.read(path, options);
  }

  /** Returns the precision matrix that the flags name for some data, if they name one. */
  Optional<DataMatrix> precision(Dataset data) {
    return given
        .text(Setting.PRECISION)
        .map(file -> Datasets.readSquare(Path.of(file), data.featureNames()));
  }

  /** Returns the input, and every other file that its flags name. */
  List<Path> files() {
    return Stream.of(
            Stream.of(path.toString()),
            given.texts(Setting.METADATA).stream(),
            given.texts(Setting.PRECISION).stream(),
            given.texts(Setting.EXCLUDE_FEATURES).stream()
                .filter(item -> item.startsWith("@"))
                .map(item -> item.substring(1)))
        .flatMap(files -> files)
        .map(Path::of)
        .toList();
  }

  /** Refuses an output folder whose files include one that is read. */
  void spare(OutputFolder output) throws IOException {
    for (Path file : files()) {
      output.spare(file);
    }
  }

  /** Returns the file and its flags, for summary.json. */
  Map<String, String> record() {
    // Results are handed on, and the folders of this machine are no part of them.
    Map<String, String> record =
        given
            .withAll(
                Setting.METADATA,
                given.texts(Setting.METADATA).stream().map(InputFile::name).toList())
            .record(Setting.Topic.READING);
    record.put("file", name(path.toString()));
    given.text(Setting.PRECISION).ifPresent(file -> record.put("precision", name(file)));
    record.computeIfPresent(
        "exclude_features", (unused, items) -> items.replaceAll("@[^,]*[/\\\\]", "@"));
    return record;
  }

  private static String name(String file) {
    return String.valueOf(Path.of(file).toAbsolutePath().normalize().getFileName());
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
}
