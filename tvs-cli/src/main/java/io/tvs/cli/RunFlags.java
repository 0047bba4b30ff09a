package io.tvs.cli;

import io.tvs.core.SparseClustering;
import picocli.CommandLine.Option;

/** The seed and the threads of a command that fits. */
final class RunFlags {
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed (default: ${DEFAULT-VALUE}).")
  long seed = SparseClustering.DEFAULT_SEED;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads; never changes the result (default: all).")
  int threads = Runtime.getRuntime().availableProcessors();
}
