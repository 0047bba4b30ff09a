package io.tvs.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs the common commands on small data, so that the launcher can archive the classes they load.
 */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Startup.begin();
    Path folder = Files.createTempDirectory("tvs-");
    try {
      for (String format : List.of("npy", "csv")) {
        Path data = folder.resolve(format);
        run(
            "simulate",
            "-n",
            "100",
            "-p",
            "300",
            "--separation",
            "6",
            "--format",
            format,
            "--out",
            data.toString());
        run(
            "cluster",
            data.resolve("x." + format).toString(),
            "-k",
            "2",
            "--method",
            format.equals("npy") ? "auto" : "tvs",
            "--rounds",
            "10",
            "--out",
            folder.resolve("out").toString());
      }
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static void run(String... args) {
    PrintWriter nowhere =
        new PrintWriter(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8);
    Main.run(args, nowhere, nowhere);
  }
}
