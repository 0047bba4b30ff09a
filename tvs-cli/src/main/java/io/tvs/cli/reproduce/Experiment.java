package io.tvs.cli.reproduce;

import io.tvs.core.SparseClustering;
import io.tvs.numerics.Correlation;
import io.tvs.numerics.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * The experiments of the paper, with the accuracies that its tables print. Its figures print none.
 */
public enum Experiment {
  KNOWN("p", "Known covariance, up to 30,000 features", Experiment::known),
  EPSILON("epsilon", "The sensitivity of Thompson sampling to epsilon", Experiment::epsilon),
  KNOWN_AR1("rho", "Known AR(1) covariance", Experiment::knownAutoregressive),
  UNKNOWN("n", "Unknown chain and AR(1) covariance", Experiment::unknown),
  ISEE_GLASSO("p", "ISEE against the graphical lasso", Experiment::estimators),
  VARIANCES("p", "Clusters of unequal variance", Experiment::variances),
  SPARSITY("p", "Centres that are only nearly sparse", Experiment::sparsity),
  LOW_RANK("p", "The low-rank solver", Experiment::lowRank),
  LOW_RANK_LARGE("n", "The low-rank solver on up to 10,000 samples", Experiment::lowRankLarge),
  SKETCH_LIFT("n", "Sketch-and-lift on up to 100,000 samples", Experiment::sketchLift),
  JL("p", "Johnson-Lindenstrauss k-means", Experiment::randomProjection),
  ABLATION("p", "What each stage of the default adds (not in the paper)", Ablation::trials);

  private static final double NONE = Double.NaN;
  private static final Correlation CHAIN = Correlation.chain(0.45);

  private final String axis;
  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a reference to a static method.
  private final Consumer<List<Trial>> trials;

  Experiment(String axis, String description, Consumer<List<Trial>> trials) {
    this.axis = axis;
    this.description = description;
    this.trials = trials;
  }

  /** Returns the name of what varies along the plot. */
  public String axis() {
    return axis;
  }

  public String description() {
    return description;
  }

  public List<Trial> trials() {
    List<Trial> all = new ArrayList<>();
    trials.accept(all);
    return all;
  }

  private static SparseClustering.Builder greedy(SparseClustering.Builder builder) {
    return builder.preset("paper").method("greedy");
  }

  private static Simulation base(int features) {
    return Simulation.of(features, 4, 100, 100);
  }

  /**
   * Adds a line over p = 1000, 2000, 3000, 4000 and 5000, leaving out those with no printed figure.
   */
  private static void thousands(
      List<Trial> into,
      String setting,
      String method,
      IntFunction<Simulation> design,
      UnaryOperator<SparseClustering.Builder> configure,
      double... paper) {
    for (int i = 0; i < paper.length; i++) {
      if (!Double.isNaN(paper[i])) {
        into.add(
            new Trial(
                setting,
                method,
                1000 * (i + 1),
                design.apply(1000 * (i + 1)),
                configure,
                paper[i]));
      }
    }
  }

  private static void known(List<Trial> into) {
    thousands(
        into,
        "Gauss",
        "greedy",
        Experiment::base,
        Experiment::greedy,
        0.97,
        0.93,
        0.86,
        0.74,
        0.68);
    into.add(new Trial("Gauss", "greedy", 30_000, base(30_000), Experiment::greedy, NONE));
    for (Simulation.Noise noise : Simulation.Noise.values()) {
      String setting = noise == Simulation.Noise.GAUSS ? "Gauss" : "Laplace";
      for (int p : new int[] {1000, 5000, 30_000}) {
        into.add(
            new Trial(
                setting, "auto", p, base(p).withNoise(noise), UnaryOperator.identity(), NONE));
        into.add(
            new Trial(
                setting,
                "tvs",
                p,
                base(p).withNoise(noise),
                builder -> builder.method("tvs"),
                NONE));
        if (noise == Simulation.Noise.LAPLACE) {
          into.add(
              new Trial(setting, "greedy", p, base(p).withNoise(noise), Experiment::greedy, NONE));
        }
      }
    }
  }

  private static void epsilon(List<Trial> into) {
    for (double epsilon : new double[] {0.2, 0.4, 0.6}) {
      into.add(
          new Trial(
              "level 0.5",
              "tvs",
              epsilon,
              base(8000),
              builder -> builder.preset("paper").epsilon(epsilon),
              NONE));
      into.add(
          new Trial(
              "level 0.02",
              "tvs",
              epsilon,
              base(8000),
              builder -> builder.method("tvs").rounds(300).epsilon(epsilon),
              NONE));
    }
  }

  private static void knownAutoregressive(List<Trial> into) {
    for (double rho : new double[] {0.2, 0.5, 0.8}) {
      Correlation noise = Correlation.autoregressive(rho);
      Simulation design = base(1000).withCorrelation(noise);
      into.add(
          new Trial(
              "p 1000",
              "greedy",
              rho,
              design,
              builder -> greedy(builder).precision(noise.precision(1000)),
              NONE));
      into.add(
          new Trial(
              "p 1000",
              "auto",
              rho,
              design,
              builder -> builder.precision(noise.precision(1000)),
              NONE));
    }
  }

  private static void unknown(List<Trial> into) {
    for (Simulation.Noise noise : Simulation.Noise.values()) {
      for (boolean chain : new boolean[] {true, false}) {
        String setting =
            (chain ? "chain " : "AR(1) ") + (noise == Simulation.Noise.GAUSS ? "Gauss" : "Laplace");
        for (int n : new int[] {200, 500}) {
          Simulation design =
              Simulation.of(400, n == 500 ? 3 : chain ? 6 : 4, n / 2, n / 2)
                  .withNoise(noise)
                  .withCorrelation(chain ? CHAIN : Correlation.autoregressive(0.45));
          into.add(new Trial(setting, "auto", n, design, UnaryOperator.identity(), NONE));
          into.add(
              new Trial(
                  setting, "auto isee", n, design, builder -> builder.covariance("isee"), NONE));
          into.add(
              new Trial(
                  setting,
                  "auto glasso",
                  n,
                  design,
                  builder -> builder.covariance("glasso"),
                  NONE));
        }
      }
    }
  }

  private static void estimators(List<Trial> into) {
    // Separation, p, and the paper's accuracy with ISEE and with the graphical lasso.
    for (double[] row :
        new double[][] {
          {3, 100, 0.78, 0.69}, {3, 400, 0.69, 0.59}, {4, 100, 0.95, 0.93}, {4, 400, 0.89, 0.75}
        }) {
      String setting = "separation " + (int) row[0];
      Simulation design = Simulation.of((int) row[1], row[0], 250, 250).withCorrelation(CHAIN);
      into.add(
          new Trial(
              setting,
              "greedy isee",
              row[1],
              design,
              builder -> greedy(builder).covariance("isee").set("isee.slopes", "per-cluster"),
              row[2]));
      into.add(
          new Trial(
              setting,
              "greedy glasso",
              row[1],
              design,
              builder -> greedy(builder).covariance("glasso"),
              row[3]));
    }
  }

  private static void variances(List<Trial> into) {
    // Variances 1 + δ and 1 − δ, in units of the first.
    DoubleFunction<IntFunction<Simulation>> design =
        delta ->
            p ->
                Simulation.of(p, 4 / Math.sqrt(1 + delta), 100, 100)
                    .withSpread(Math.sqrt((1 - delta) / (1 + delta)));
    thousands(
        into,
        "delta 0.05",
        "greedy",
        design.apply(0.05),
        Experiment::greedy,
        0.98,
        0.92,
        0.84,
        0.76,
        0.74);
    thousands(
        into,
        "delta 0.1",
        "greedy",
        design.apply(0.1),
        Experiment::greedy,
        0.98,
        0.92,
        0.91,
        0.87,
        0.88);
    into.add(
        new Trial(
            "delta 0.1",
            "auto",
            5000,
            design.apply(0.1).apply(5000),
            UnaryOperator.identity(),
            NONE));
  }

  private static void sparsity(List<Trial> into) {
    thousands(
        into,
        "delta 0.02",
        "greedy",
        p -> base(p).withLeak(0.02),
        Experiment::greedy,
        0.98,
        0.95,
        0.81,
        0.70,
        0.63);
    thousands(
        into,
        "delta 0.05",
        "greedy",
        p -> base(p).withLeak(0.05),
        Experiment::greedy,
        0.97,
        0.96,
        0.85,
        0.75,
        0.68);
    into.add(
        new Trial(
            "delta 0.05", "auto", 5000, base(5000).withLeak(0.05), UnaryOperator.identity(), NONE));
  }

  private static void lowRank(List<Trial> into) {
    thousands(
        into,
        "n 200",
        "greedy",
        Experiment::base,
        builder -> greedy(builder).solver("burer-monteiro"),
        0.97,
        0.93,
        0.83,
        0.74,
        0.66);
  }

  private static void lowRankLarge(List<Trial> into) {
    for (int n : new int[] {7000, 10_000}) {
      into.add(
          new Trial(
              "p 10000",
              "auto",
              n,
              Simulation.of(10_000, 3, n / 2, n / 2),
              builder -> builder.solver("burer-monteiro"),
              n == 7000 ? 0.92 : 0.93));
    }
  }

  private static void sketchLift(List<Trial> into) {
    for (int n : new int[] {60_000, 100_000}) {
      into.add(
          new Trial(
              "p 10000",
              "auto",
              n,
              Simulation.of(10_000, 3, n / 2, n / 2),
              builder -> builder.solver("sketch-lift"),
              n == 60_000 ? 0.957 : 0.969));
    }
  }

  private static void randomProjection(List<Trial> into) {
    thousands(
        into,
        "t 10",
        "jl",
        Experiment::base,
        builder -> builder.method("jl").set("jl.dimensions", "10"),
        NONE,
        0.53,
        0.54,
        0.53,
        0.52);
    thousands(
        into,
        "t 20",
        "jl",
        Experiment::base,
        builder -> builder.method("jl").set("jl.dimensions", "20"),
        NONE,
        0.53,
        0.53,
        0.52,
        0.54);
  }
}
