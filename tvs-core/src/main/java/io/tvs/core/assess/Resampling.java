package io.tvs.core.assess;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Setting;
import io.tvs.api.Stability;
import io.tvs.api.spi.MethodRequest;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.model.parts.Naming;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CrossTable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Measures how far an answer repeats, by fitting again without a fifth of the samples. */
public final class Resampling {
  /**
   * One in this many samples is left out. Each run of this many draws leaves every sample out once.
   */
  private static final int PARTS = 5;

  /** A draw needs this many samples for each cluster, or its clusters would be single samples. */
  private static final int LEAST_EACH = 3;

  private Resampling() {}

  /** Refuses too few samples, before any work is spent on them. */
  public static void requireSamples(MethodRequest request, Run run) {
    int least = (LEAST_EACH * request.clusters() * PARTS + PARTS - 2) / (PARTS - 1);
    if (run.given().has(Setting.RESAMPLES) && request.data().rows() < least) {
      throw new InputException(
          Message.of(
              Setting.RESAMPLES,
              " needs at least "
                  + least
                  + " samples for "
                  + request.clusters()
                  + " clusters, not "
                  + request.data().rows()));
    }
  }

  /**
   * Returns the stability, if it was asked for.
   *
   * @param refit fits some rows of the prepared values again
   */
  public static Optional<Stability> of(Answer answer, Run run, Function<int[], Draw> refit) {
    int count = run.given().count(Setting.RESAMPLES).orElse(0);
    if (count == 0) {
      return Optional.empty();
    }
    AtomicInteger done = new AtomicInteger();
    run.context().progress("resamples", 0, count);
    List<Draw> draws =
        run.timed(
            "resamples",
            () ->
                run.workers()
                    .map(
                        count,
                        d -> {
                          Draw draw = refit.apply(rows(answer.points().rows(), d, run.seed()));
                          run.context().progress("resamples", done.incrementAndGet(), count);
                          return draw;
                        }));
    return Optional.of(compare(answer.partition(), draws, answer.kept().scaled().raw().features()));
  }

  /** Returns the stability of merged clusters: the mean of their parts', by size. */
  public static Stability merged(Stability fitted, int[] sizes, Naming naming) {
    double[] weights = Arrays.stream(sizes).asDoubleStream().toArray();
    double[] totals = naming.sum(weights);
    Arrays.setAll(weights, c -> weights[c] * fitted.clusters().get(c));
    return new Stability(
        fitted.resamples(),
        fitted.overall(),
        ratios(naming.sum(weights), totals),
        fitted.samples(),
        fitted.features());
  }

  static int[] rows(int samples, int draw, Seed seed) {
    int[] order = Vectors.range(samples);
    Vectors.shuffle(order, seed.split("resamples").split(draw / PARTS).random());
    return IntStream.range(0, samples).filter(i -> order[i] % PARTS != draw % PARTS).toArray();
  }

  static Stability compare(Partition answer, List<Draw> draws, int columns) {
    double overall = 0;
    double[] overlap = new double[answer.clusters()];
    double[] present = new double[answer.clusters()];
    double[] stayed = new double[answer.samples()];
    double[] seen = new double[answer.samples()];
    double[] chosen = new double[columns];
    for (Draw draw : draws) {
      int[] labels = Vectors.pick(answer.labels(), draw.samples());
      overall += Scores.adjustedRand(Partition.of(labels), draw.clusters()) / draws.size();
      double[][] jaccard = jaccard(labels, answer.clusters(), draw.clusters());
      int[] closest = Arrays.stream(jaccard).mapToInt(Vectors::argmax).toArray();
      for (int c = 0; c < closest.length; c++) {
        overlap[c] += jaccard[c][closest[c]];
        present[c] += jaccard[c][closest[c]] > 0 ? 1 : 0;
      }
      for (int s = 0; s < labels.length; s++) {
        seen[draw.samples()[s]]++;
        stayed[draw.samples()[s]] += draw.clusters().label(s) == closest[labels[s]] ? 1 : 0;
      }
      Arrays.stream(draw.selected()).forEach(j -> chosen[j]++);
    }
    return new Stability(
        draws.size(),
        overall,
        ratios(overlap, present),
        ratios(stayed, seen),
        Arrays.stream(chosen).map(times -> times / draws.size()).boxed().toList());
  }

  private static double[][] jaccard(int[] labels, int clusters, Partition other) {
    double[][] table =
        Arrays.stream(CrossTable.of(labels, clusters, other))
            .map(row -> Arrays.stream(row).asDoubleStream().toArray())
            .toArray(double[][]::new);
    for (double[] row : table) {
      double size = Vectors.sum(row);
      Arrays.setAll(row, c -> row[c] / (size + other.size(c) - row[c]));
    }
    return table;
  }

  private static List<Double> ratios(double[] counts, double[] totals) {
    return IntStream.range(0, counts.length).mapToObj(i -> counts[i] / totals[i]).toList();
  }

  /**
   * One fit: its samples' places in the input, their clusters, and the columns that it selected.
   */
  public record Draw(int[] samples, Partition clusters, int[] selected) {}
}
