package io.tvs.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The flag by which the Python client asks for what suits a notebook. */
final class NotebookFlag {
  @Option(
      names = "--notebook",
      hidden = true,
      description = "Warnings and the report count clusters from 0, and name no input file.")
  boolean given;

  int firstCluster() {
    return given ? 0 : 1;
  }

  /** Returns what a report calls an input. */
  String title(Path input) {
    return given ? "the data" : String.valueOf(input.toAbsolutePath().normalize().getFileName());
  }
}
