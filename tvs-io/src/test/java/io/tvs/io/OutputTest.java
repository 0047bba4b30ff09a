package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tvs.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  @TempDir Path folder;

  private void run(boolean commit, String text, String... names) throws IOException {
    try (OutputFolder out = OutputFolder.open(folder, "cluster", List.of(names))) {
      for (String name : names) {
        out.write(name, file -> file.write(text));
      }
      if (commit) {
        out.commit();
      }
    }
  }

  @Test
  void aRunReplacesOnlyItsOwnFilesAndOnlyOnCommit() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    run(true, "first", "a.csv", "b.csv");
    run(false, "second", "a.csv");
    assertEquals("first", Files.readString(folder.resolve("a.csv")));
    run(true, "third", "a.csv");
    assertEquals("third", Files.readString(folder.resolve("a.csv")));
    assertEquals(Set.of(".tvs-files", "a.csv", "notes.txt"), Set.of(folder.toFile().list()));
    assertThrows(InputException.class, () -> run(true, "fourth", "notes.txt"));
    assertThrows(InputException.class, () -> OutputFolder.open(folder, "predict", List.of()));
    assertEquals("mine", Files.readString(folder.resolve("notes.txt")));
  }

  @Test
  void textThatASpreadsheetWouldRunIsDefused() {
    assertEquals(
        List.of("'=1+1", "'+A1", "'-A1", "'@SUM(A1)", "' =1", "a;'=1", "-3", "HLA-A"),
        Stream.of("=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "a;=1", "-3", "HLA-A")
            .map(Csv::text)
            .toList());
  }

  @Test
  void numbersKeepSixDigits() {
    assertEquals(
        List.of("0", "1", "-0.05", "0.333333", "1", "123457"),
        DoubleStream.of(0, 1, -0.05, 1 / 3.0, 0.9999999, 123456.7).mapToObj(Csv::rounded).toList());
    new SplittableRandom(1)
        .doubles(5000, -25, 25)
        .map(Math::exp)
        .forEach(x -> assertEquals(1, Double.parseDouble(Csv.rounded(x)) / x, 6e-6));
  }
}
