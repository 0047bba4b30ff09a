package io.tvs.bench;

import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Measures how often gaps and unfamiliar samples are claimed, rightly and wrongly, for
 * docs/method/verdicts.md.
 */
public final class VerdictStudy {
  private static final int DRAWS = 50;
  private static final int FEATURES = 500;
  private static final int FACTORS = 8;

  private VerdictStudy() {}

  public static void main(String[] args) {
    Map<String, BiFunction<Integer, Integer, Matrix>> cases = new LinkedHashMap<>();
    cases.put("Gaussian factors", (n, r) -> factors(n, r, SplittableRandom::nextGaussian));
    cases.put("skewed factors", (n, r) -> factors(n, r, SplittableRandom::nextExponential));
    cases.put("uniform factors", (n, r) -> factors(n, r, random -> 3.5 * random.nextDouble()));
    for (int separation = 3; separation <= 6; separation++) {
      int apart = separation;
      cases.put("separation " + apart, (n, r) -> clusters(n, apart, r));
    }
    SparseClustering two = SparseClustering.builder().build();
    cases.forEach(
        (name, draw) -> {
          for (int n : new int[] {60, 200}) {
            long distinct =
                IntStream.range(0, DRAWS)
                    .filter(r -> two.fit(Dataset.of(draw.apply(n, r))).distinct())
                    .count();
            System.out.println(name + ", n = " + n + ": distinct in " + distinct + " of " + DRAWS);
          }
        });
    for (double shift : new double[] {0, 2, 3, 4}) {
      int flagged = 0;
      for (int r = 0; r < DRAWS; r++) {
        Matrix fresh = clusters(100, 5, DRAWS + r);
        IntStream.range(0, 100 * 30).forEach(e -> fresh.add(e / 30, 100 + e % 30, shift));
        flagged +=
            Collections.frequency(
                two.fit(Dataset.of(clusters(200, 5, r)))
                    .model()
                    .predictor(Dataset.of(fresh).featureNames())
                    .predict(Dataset.of(fresh))
                    .flags(),
                Flag.UNFAMILIAR);
      }
      System.out.println(
          "30 other features moved by "
              + shift
              + ": "
              + flagged
              + " of "
              + 100 * DRAWS
              + " unfamiliar");
    }
  }

  private static Matrix clusters(int n, double separation, int seed) {
    return Simulation.of(FEATURES, separation, n / 2, n / 2).draw(new Seed(seed)).matrix();
  }

  private static Matrix factors(int n, int seed, ToDoubleFunction<SplittableRandom> law) {
    Matrix data = clusters(n, 0, seed);
    SplittableRandom random = new SplittableRandom(seed);
    for (int f = 1; f <= FACTORS; f++) {
      double[] loadings = DoubleStream.generate(random::nextGaussian).limit(FEATURES).toArray();
      for (int i = 0; i < n; i++) {
        double score = law.applyAsDouble(random) / f;
        for (int j = 0; j < FEATURES; j++) {
          data.add(i, j, score * loadings[j]);
        }
      }
    }
    return data;
  }
}
