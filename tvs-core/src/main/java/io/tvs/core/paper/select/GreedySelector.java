package io.tvs.core.paper.select;

import io.tvs.api.spi.Context;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.SelectorRequest;
import io.tvs.api.spi.SelectorRound;
import io.tvs.api.spi.Transform;
import io.tvs.core.paper.transform.IdentityTransform;
import io.tvs.numerics.support.linear.Vectors;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Tests every feature in every round, and keeps those that pass a false-discovery rule. */
public final class GreedySelector implements Selector, StatesPilot {
  @Override
  public String id() {
    return "greedy";
  }

  @Override
  public String description() {
    return "Keeps every feature that passes a false-discovery rule";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("fdr", "0.2", "The false-discovery rate"),
        new Option(
            "rule",
            "auto",
            "bh (Benjamini-Hochberg), sam, or universal (a fixed threshold, for noise of variance"
                + " 1); auto takes sam when the covariance is estimated"));
  }

  /** With the universal threshold, the authors' code starts from the SDP on every feature. */
  @Override
  public String pilot(Context context) {
    return context.options(this).text("rule").equals("universal") ? "sdp" : "spectral";
  }

  @Override
  public Session open(SelectorRequest request) {
    double rate = request.context().options(this).fraction("fdr");
    int[] eligible = request.eligible();
    Context context = request.context();
    String rule = context.options(this).choice("rule", "auto", "bh", "sam", "universal");
    if (rule.equals("universal")) {
      return new UniversalThreshold(request);
    }
    // SAM has its own statistic, so a reward test that the user named rules it out.
    boolean sam =
        rule.equals("sam")
            || (rule.equals("auto")
                && context.chosen(RewardTest.class).isEmpty()
                && context
                    .chosen(Transform.class)
                    .filter(
                        transform ->
                            !Set.of(IdentityTransform.ID, "precision").contains(transform.id()))
                    .isPresent());
    return new Session() {
      private Selection latest = Selection.of(new int[0], request.columns());

      @Override
      public int[] next(SelectorRound round) {
        double[] adjusted =
            sam
                ? Sam.rates(
                    round.data(), eligible, round.partition(), request.seed(), context.workers())
                : benjaminiHochberg(round.pValues(eligible, rate / Math.max(1, eligible.length)));
        double[] evidence = new double[request.columns()];
        for (int e = 0; e < eligible.length; e++) {
          evidence[eligible[e]] = 1 - adjusted[e];
        }
        latest =
            new Selection(
                IntStream.range(0, eligible.length)
                    .filter(e -> adjusted[e] <= rate)
                    .map(e -> eligible[e])
                    .toArray(),
                evidence);
        return latest.features().clone();
      }

      @Override
      public Selection conclude() {
        return latest;
      }
    };
  }

  /**
   * Returns the least false-discovery rate at which each test is rejected (Benjamini and Hochberg
   * 1995).
   */
  public static double[] benjaminiHochberg(double[] pValues) {
    int m = pValues.length;
    double[] adjusted = new double[m];
    double least = 1;
    int rank = m;
    for (int e : Vectors.descending(pValues)) {
      least = Math.min(least, pValues[e] * m / rank--);
      adjusted[e] = least;
    }
    return adjusted;
  }
}
