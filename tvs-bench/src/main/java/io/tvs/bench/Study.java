package io.tvs.bench;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Measures the default's confidences, selected features and false alarms, for
 * docs/method/verdicts.md.
 */
public final class Study {
  private static final int DRAWS = 20;
  private static final int NOISE_DRAWS = 500;
  private static final double[] BINS = {0, 0.7, 0.9, 0.99, 1.01};

  private Study() {}

  public static void main(String[] args) {
    Map<String, Simulation> designs = new LinkedHashMap<>();
    Simulation base = Simulation.of(5000, 4, 100, 100);
    designs.put("separation 4", base);
    designs.put("separation 3", Simulation.of(5000, 3, 100, 100));
    designs.put("Laplace", base.withNoise(Simulation.Noise.LAPLACE));
    designs.put("K = 3", Simulation.of(5000, 4, 100, 100, 100));
    designs.put("50 features", Simulation.of(5000, 5, 100, 100).withSignal(50));
    designs.put("500 features", Simulation.of(5000, 6, 100, 100).withSignal(500));
    System.out.println(
        "design | confidence / share right (samples), by bin | F1 | F1 with no rounds");
    designs.forEach((name, design) -> System.out.println(name + measure(design)));
    for (Simulation.Noise noise : Simulation.Noise.values()) {
      long alarms =
          IntStream.range(0, NOISE_DRAWS)
              .filter(
                  r ->
                      fit(
                              SparseClustering.builder(),
                              Simulation.of(3000, 0, 100, 100).withNoise(noise).draw(new Seed(r)))
                          .structure()
                          .found())
              .count();
      System.out.println(noise + " noise: structure in " + alarms + " of " + NOISE_DRAWS);
    }
  }

  private static String measure(Simulation design) {
    // For each bin: the sum of confidences, the samples placed rightly, and all samples.
    double[][] bins = new double[BINS.length - 1][3];
    double withRounds = 0;
    double without = 0;
    for (int r = 0; r < DRAWS; r++) {
      Simulation.Draw draw = design.draw(new Seed(r));
      Clustering result = fit(SparseClustering.builder(), draw);
      tally(result, draw.truth(), bins);
      withRounds += f1(result, draw) / DRAWS;
      without += f1(fit(SparseClustering.builder().rounds(0), draw), draw) / DRAWS;
    }
    return Arrays.stream(bins)
            .map(
                bin ->
                    String.format(
                        Locale.ROOT,
                        " | %.3f / %.3f (%.0f)",
                        bin[0] / bin[2],
                        bin[1] / bin[2],
                        bin[2]))
            .collect(Collectors.joining())
        + String.format(Locale.ROOT, " | %.3f | %.3f", withRounds, without);
  }

  private static Clustering fit(SparseClustering.Builder builder, Simulation.Draw draw) {
    return builder.clusters(draw.truth().clusters()).build().fit(Dataset.of(draw.matrix()));
  }

  /** A sample is right if its class is the commonest one in its cluster. */
  private static void tally(Clustering result, Partition truth, double[][] bins) {
    double[] confidences = result.confidence();
    for (int c = 0; c < result.partition().clusters(); c++) {
      int[] members = result.partition().members(c);
      double[] counts = new double[truth.clusters()];
      Arrays.stream(members).forEach(i -> counts[truth.label(i)]++);
      for (int i : members) {
        double confidence = confidences[i];
        double[] bin =
            bins[(int) Arrays.stream(BINS).filter(edge -> edge <= confidence).count() - 1];
        bin[0] += confidence;
        bin[1] += truth.label(i) == Vectors.argmax(counts) ? 1 : 0;
        bin[2]++;
      }
    }
  }

  private static double f1(Clustering result, Simulation.Draw draw) {
    int signal = draw.support().length;
    return 2.0
        * result.features().stream()
            .filter(feature -> feature.selected() && feature.column() < signal)
            .count()
        / (signal + result.selectedFeatures().size());
  }
}
