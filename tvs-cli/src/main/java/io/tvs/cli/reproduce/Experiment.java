package io.tvs.cli.reproduce;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The experiments of the paper, with the accuracies that its tables print. Its figures print none.
 */
public enum Experiment {
  KNOWN("p", "Known covariance, up to 30,000 features", KnownCovariance::known),
  EPSILON("epsilon", "The sensitivity of Thompson sampling to epsilon", KnownCovariance::epsilon),
  KNOWN_AR1("rho", "Known AR(1) covariance", KnownCovariance::autoregressive),
  UNKNOWN("n", "Unknown chain and AR(1) covariance", UnknownCovariance::unknown),
  ISEE_GLASSO("p", "ISEE against the graphical lasso", UnknownCovariance::estimators),
  VARIANCES("p", "Clusters of unequal variance", KnownCovariance::variances),
  SPARSITY("p", "Centres that are only nearly sparse", KnownCovariance::sparsity),
  NEAR_SPARSE("p", "Precision matrices that are only nearly sparse", UnknownCovariance::nearSparse),
  LOW_RANK("p", "The low-rank solver", KnownCovariance::lowRank),
  LOW_RANK_LARGE("n", "The low-rank solver on up to 10,000 samples", KnownCovariance::lowRankLarge),
  SKETCH_LIFT("n", "Sketch-and-lift on up to 100,000 samples", KnownCovariance::sketchLift),
  JL("p", "Johnson-Lindenstrauss k-means", KnownCovariance::randomProjection),
  ABLATION("p", "What each stage of the default adds (not in the paper)", Ablation::lines);

  private final String axis;
  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a reference to a static method.
  private final Supplier<Stream<Stream<Trial>>> lines;

  Experiment(String axis, String description, Supplier<Stream<Stream<Trial>>> lines) {
    this.axis = axis;
    this.description = description;
    this.lines = lines;
  }

  /** Returns the name of what varies along the plot. */
  public String axis() {
    return axis;
  }

  public String description() {
    return description;
  }

  public List<Trial> trials() {
    return lines.get().flatMap(line -> line).toList();
  }
}
