package io.tvs.cli;

import io.tvs.api.Dataset;
import io.tvs.api.Preprocessing;
import io.tvs.core.SparseClustering;
import io.tvs.io.ReadOptions;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that solves or clusters. */
final class EngineFlags {
  @Option(
      names = "--preprocess",
      paramLabel = "KIND",
      description =
          "none, standardize, log, log1p, asinh, mixed, counts, thinned, profile or tfidf (default:"
              + " auto, by which the default method chooses).")
  String preprocess = "auto";

  @Mixin RunFlags run = new RunFlags();

  @Option(
      names = "--solver",
      paramLabel = "ID",
      description = "The SDP solver (default: auto, by size).")
  String solver = "auto";

  @Option(
      names = "--backend",
      paramLabel = "ID",
      description = "The linear algebra (default: java).")
  String backend = "java";

  @Option(
      names = "--set",
      paramLabel = "PLUGIN.OPTION=VALUE",
      description = "A plug-in's option; 'tvs plugins' lists them.")
  Map<String, String> options = new LinkedHashMap<>();

  @Mixin PluginFlags plugins = new PluginFlags();

  SparseClustering.Builder builder() {
    SparseClustering.Builder builder =
        plugins.builder().seed(run.seed).threads(run.threads).solver(solver).backend(backend);
    if (!preprocess.equals("auto")) {
      builder.preprocessing(Preprocessing.named(preprocess));
    }
    options.forEach(builder::set);
    return builder;
  }

  Dataset read(Path input, ReadOptions options) {
    return InputFlags.read(input, options.withThreads(run.threads));
  }
}
