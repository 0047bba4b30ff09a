package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.InputException;
import io.tvs.io.result.CsvText;
import io.tvs.io.result.OutputFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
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
            .map(CsvText::text)
            .toList());
  }

  @Test
  void numbersKeepSixDigits() {
    assertEquals(
        List.of("0", "1", "-0.05", "0.333333", "1", "123457"),
        DoubleStream.of(0, 1, -0.05, 1 / 3.0, 0.9999999, 123456.7)
            .mapToObj(CsvText::rounded)
            .toList());
    new SplittableRandom(1)
        .doubles(5000, -25, 25)
        .map(Math::exp)
        .forEach(x -> assertEquals(1, Double.parseDouble(CsvText.rounded(x)) / x, 6e-6));
  }

  @Test
  void aFullDiskNamesTheFileAndLeavesNothing(@TempDir Path parent) throws IOException {
    try (OutputFolder out = OutputFolder.open(parent.resolve("out"), "cluster", List.of("a.csv"))) {
      IOException full =
          assertThrows(
              IOException.class,
              () ->
                  out.write(
                      "a.csv",
                      file -> {
                        throw new UncheckedIOException(new IOException("No space left on device"));
                      }));
      assertTrue(
          full.getMessage()
              .startsWith(
                  parent.resolve("out/a.csv") + " cannot be written (No space left on device)"),
          full.getMessage());
    }
    assertEquals(0, parent.toFile().list().length);
  }

  @Test
  void anInterruptedRunLeavesNothing(@TempDir Path parent) throws Exception {
    Process other =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Stalled.class.getName(),
                parent.toString())
            .start();
    try {
      assertEquals('!', other.getInputStream().read());
      assertEquals(1, parent.toFile().list().length);
    } finally {
      other.toHandle().destroy();
      other.waitFor();
    }
    assertEquals(0, parent.toFile().list().length);
  }

  /** Stages a file, says so, and waits to be stopped. */
  static final class Stalled {
    private Stalled() {}

    public static void main(String[] args) throws IOException {
      OutputFolder.open(Path.of(args[0], "out"), "cluster", List.of())
          .write("a.csv", file -> file.write("a"));
      System.out.print('!');
      System.out.flush();
      var unused = System.in.read();
    }
  }
}
