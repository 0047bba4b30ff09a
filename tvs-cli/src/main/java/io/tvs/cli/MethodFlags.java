package io.tvs.cli;

import io.tvs.api.InputException;
import io.tvs.api.Wording;
import io.tvs.core.SparseClustering;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose and steer the method, which the Spark job shares. */
public final class MethodFlags {
  @Option(
      names = "--guide-column",
      paramLabel = "NAME",
      description =
          "Known classes of a few samples, blank for the rest. They steer the fit and name the"
              + " clusters.")
  @Nullable String guideColumn;

  @Option(
      names = "--rename",
      paramLabel = ClusterNames.LABEL,
      description =
          "Names the clusters of the same run without it. Those with one name are merged.")
  List<String> renames = new ArrayList<>();

  @Option(
      names = "--max-features",
      paramLabel = "N",
      description = "The model reads a panel of at most N features.")
  @Nullable Integer maxFeatures;

  @Option(
      names = "--certify",
      description =
          "Prove how near the best partition each split is, on all its samples. Slower; the labels"
              + " are the same.")
  boolean certify;

  @Option(
      names = "--method",
      paramLabel = "ID",
      description = "auto (default), tvs, greedy, or another that 'tvs plugins' lists.")
  @Nullable String method;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "The paper's settings: paper or paper-text.")
  @Nullable String preset;

  @Option(names = "--rounds", paramLabel = "T", description = "The most rounds of selection.")
  @Nullable Integer rounds;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      split = ",",
      description = "Values of epsilon to try; a larger one keeps more features.")
  List<Double> epsilon = new ArrayList<>();

  @Option(names = "--reward", paramLabel = "ID", description = "The test that rewards features.")
  @Nullable String reward;

  @Option(names = "--selector", paramLabel = "ID", description = "The rule that chooses features.")
  @Nullable String selector;

  @Option(names = "--pilot", paramLabel = "ID", description = "The source of the first partition.")
  @Nullable String pilot;

  @Option(
      names = "--covariance",
      paramLabel = "ID",
      description = "For correlated noise: isee or glasso (default: identity).")
  @Nullable String covariance;

  public Optional<String> guideColumn() {
    return Optional.ofNullable(guideColumn);
  }

  /** Returns the value of -k, which guides make optional. */
  public String clusters(@Nullable String given) {
    if (given == null && guideColumn == null) {
      throw new InputException(
          "Missing required option: '-k=K'; give the number of clusters, or auto");
    }
    return Objects.requireNonNullElse(given, "auto");
  }

  /** Changes a builder, and returns it. */
  public SparseClustering.Builder applyTo(SparseClustering.Builder builder, Wording wording) {
    builder.wording(wording).rename(ClusterNames.parse(renames, wording));
    if (certify) {
      builder.certify();
    }
    guideColumn().ifPresent(builder::guideColumn);
    Optional.ofNullable(maxFeatures).ifPresent(builder::maxFeatures);
    Optional.ofNullable(method).ifPresent(builder::method);
    Optional.ofNullable(preset).ifPresent(builder::preset);
    Optional.ofNullable(rounds).ifPresent(builder::rounds);
    Optional.ofNullable(reward).ifPresent(builder::reward);
    Optional.ofNullable(selector).ifPresent(builder::selector);
    Optional.ofNullable(pilot).ifPresent(builder::pilot);
    Optional.ofNullable(covariance).ifPresent(builder::covariance);
    return epsilon.isEmpty()
        ? builder
        : builder.epsilon(epsilon.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
