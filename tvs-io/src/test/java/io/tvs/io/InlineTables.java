package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that write a CSV table as one string, with a slash for each line break. */
abstract class InlineTables {
  @TempDir Path folder;

  Dataset read(String lines, ReadOptions options) throws IOException {
    return Datasets.read(
        Files.writeString(folder.resolve("x.csv"), lines.replace('/', '\n')), options);
  }

  String refusal(String lines, ReadOptions options) {
    return assertThrows(InputException.class, () -> read(lines, options)).getMessage();
  }

  static double[] values(Dataset data) {
    return data.matrix()
        .gatherRows(IntStream.range(0, data.samples()).toArray(), Workers.serial())
        .values();
  }

  static void assertHas(String part, Object text) {
    assertTrue(text.toString().contains(part), text.toString());
  }
}
