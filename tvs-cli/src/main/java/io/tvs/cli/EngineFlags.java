package io.tvs.cli;

import io.tvs.api.Dataset;
import io.tvs.api.Preprocessing;
import io.tvs.core.SparseClustering;
import io.tvs.io.ReadOptions;
import java.net.URL;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that solves or clusters, and of the Spark job. */
public final class EngineFlags {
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

  /** Returns the scale, or nothing if the method is to choose it. */
  public Optional<Preprocessing> scale() {
    return preprocess.equals("auto")
        ? Optional.empty()
        : Optional.of(Preprocessing.named(preprocess));
  }

  public List<URL> pluginJars() {
    return plugins.jars();
  }

  public SparseClustering.Builder builder() {
    SparseClustering.Builder builder =
        plugins
            .builder()
            .wording(FlagWording.INSTANCE)
            .seed(run.seed)
            .threads(run.threads)
            .solver(solver)
            .backend(backend);
    scale().ifPresent(builder::preprocessing);
    options.forEach(builder::set);
    return builder;
  }

  Dataset read(Path input, ReadOptions options) {
    return InputFlags.read(input, options.withThreads(run.threads));
  }
}
