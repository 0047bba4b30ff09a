package io.tvs.bench;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Measures how often data that only look clustered, and clusters in disguise, are called distinct,
 * for docs/method/verdicts.md.
 */
public final class IllusionStudy {
  private static final int DRAWS = 20;
  private static final int CELLS = 400;
  private static final int GENES = 500;

  private final SplittableRandom random;
  private final double[] base;

  private IllusionStudy(int seed) {
    random = new SplittableRandom(seed);
    base = DoubleStream.generate(() -> 1.2 * random.nextGaussian()).limit(GENES).toArray();
  }

  public static void main(String[] args) {
    SparseClustering two = SparseClustering.builder().build();
    SparseClustering bySubject = SparseClustering.builder().subjectColumn("patient").build();
    for (double shift : new double[] {0, 1.4}) {
      String kinds = shift == 0 ? "one kind, " : "two kinds, ";
      report(kinds + "two depths", two, draw -> draw.cells(shift, 8, (i, j) -> 0));
      report(kinds + "programmes", two, draw -> draw.cells(shift, 1, draw.programmes()));
      report(kinds + "a trajectory", two, draw -> draw.cells(2 * shift, 1, draw.trajectory()));

      report(kinds + "triplicates, by subject", bySubject, draw -> draw.triplicates(2 * shift));
    }
  }

  private static void report(
      String name, SparseClustering clustering, Function<IllusionStudy, Dataset> make) {
    List<Clustering> results =
        IntStream.range(0, DRAWS)
            .mapToObj(seed -> clustering.fit(make.apply(new IllusionStudy(seed))))
            .toList();
    long distinct = results.stream().filter(Clustering::distinct).count();
    long warned =
        results.stream()
            .filter(
                result ->
                    result.distinct()
                        && result.warnings().toString().matches(".*(totals|continuum).*"))
            .count();
    System.out.println(
        name + ": distinct in " + distinct + " of " + DRAWS + ", of which warned " + warned);
  }

  /**
   * Poisson counts. Odd cells raise 40 genes by a shift in the logarithm, and the second half is
   * deeper by a ratio.
   */
  private Dataset cells(double shift, double ratio, ToDoubleBiFunction<Integer, Integer> change) {
    double[][] counts = new double[CELLS][GENES];
    for (int i = 0; i < CELLS; i++) {
      int cell = i;
      double[] rates =
          IntStream.range(0, GENES)
              .mapToDouble(
                  j ->
                      Math.exp(
                          base[j]
                              + change.applyAsDouble(cell, j)
                              + (j >= GENES - 40 ? shift * (cell % 2) : 0)))
              .toArray();
      double depth =
          800
              * Math.exp(0.3 * random.nextGaussian())
              * (2 * i < CELLS ? 1 : ratio)
              / Vectors.sum(rates);
      Arrays.setAll(counts[i], j -> poisson(depth * rates[j]));
    }
    return Dataset.of(counts);
  }

  /** Four Gaussian factors, each of which moves an eighth of the genes. */
  private ToDoubleBiFunction<Integer, Integer> programmes() {
    double[] scores = DoubleStream.generate(random::nextGaussian).limit(4L * CELLS).toArray();
    double[] loadings = DoubleStream.generate(random::nextGaussian).limit(GENES).toArray();
    return (i, j) -> j % 8 < 4 ? 0.4 * loadings[j] * scores[4 * i + j % 8] : 0;
  }

  /** A fifth of the genes each peak at a time of their own. */
  private ToDoubleBiFunction<Integer, Integer> trajectory() {
    double[] times = random.doubles(CELLS).toArray();
    return (i, j) -> j < 100 ? 1.8 * Math.exp(-Math.pow((times[i] - j / 100.0) / 0.2, 2)) : 0;
  }

  private Dataset triplicates(double shift) {
    double[][] values = new double[120][GENES];
    for (int patient = 0; patient < 40; patient++) {
      for (int j = 0; j < GENES; j++) {
        double own = random.nextGaussian() + (j < 20 ? shift * (patient % 2) : 0);
        for (int i = 3 * patient; i < 3 * patient + 3; i++) {
          values[i][j] = own + 0.3 * random.nextGaussian();
        }
      }
    }
    return Dataset.of(values)
        .withMetadata("patient", IntStream.range(0, 120).mapToObj(i -> "p" + i / 3).toList());
  }

  private int poisson(double mean) {
    int count = -1;
    for (double left = mean; left > 0; count++) {
      left -= random.nextExponential();
    }
    return count;
  }
}
