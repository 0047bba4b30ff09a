package io.tvs.core.assess;

import io.tvs.api.Gap;
import io.tvs.api.spi.Context;
import io.tvs.core.propose.density.GapTest;
import io.tvs.core.rows.PartSums;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The gaps between neighbouring clusters that are more than an artefact of the line that they were
 * seen on.
 *
 * @param continuum the pairs that are stretches of one path, if any of those seemed to have a gap
 * @param byDepth the pairs that differ in their samples' depth alone
 */
public record GapVerdict(List<Gap> gaps, List<Gap> continuum, List<Gap> byDepth) {
  static GapVerdict of(EvaluationSample sample, Answer answer) {
    Context context = answer.sampler().context();
    Labels clusters = sample.clusters();
    List<Gap> all =
        withoutSteps(
            GapTest.of(sample.scores(), sample.heldOut(), clusters, context.kernels()),
            sample,
            answer);
    List<Gap> byDepth =
        DepthGaps.among(
            all,
            PartSums.of(
                sample.sketch().data(), sample.sketch().moments(), clusters, context.workers()));
    List<Gap> seen = all.stream().map(gap -> byDepth.contains(gap) ? atMost(gap, 0) : gap).toList();
    if (seen.stream().noneMatch(Gap::distinct)) {
      return new GapVerdict(seen, List.of(), byDepth);
    }
    List<Boolean> joined =
        context
            .workers()
            .map(
                seen.size(),
                g ->
                    Continuum.joins(
                        sample.shapes(),
                        clusters.members(seen.get(g).first() - 1),
                        clusters.members(seen.get(g).second() - 1),
                        context.kernels()));
    List<Gap> path =
        IntStream.range(0, seen.size()).filter(joined::get).mapToObj(seen::get).toList();
    return new GapVerdict(
        seen.stream().map(gap -> path.contains(gap) ? atMost(gap, 0) : gap).toList(),
        path.stream().anyMatch(Gap::distinct) ? path : List.of(),
        byDepth);
  }

  /**
   * Returns the verdict once cluster c, from 0, has the number {@code numbers[c]}. Merged clusters
   * are as near as their nearest parts, so the pairs with the least evidence link them.
   */
  GapVerdict merged(int[] numbers) {
    int[] linked = Vectors.range(numbers.length);
    List<Gap> links = new ArrayList<>();
    Map<List<Integer>, Gap> renumbered = new HashMap<>();
    for (Gap gap : gaps.stream().sorted(Comparator.comparingDouble(Gap::evidence)).toList()) {
      int one = numbers[gap.first() - 1];
      int other = numbers[gap.second() - 1];
      int from = linked[one];
      int to = linked[other];
      if (from != to) {
        Arrays.setAll(linked, c -> linked[c] == from ? to : linked[c]);
        Gap link = new Gap(Math.min(one, other) + 1, Math.max(one, other) + 1, gap.evidence());
        links.add(link);
        renumbered.put(List.of(gap.first(), gap.second()), link);
      }
    }
    links.sort(Comparator.comparingInt(Gap::first).thenComparingInt(Gap::second));
    UnaryOperator<List<Gap>> kept =
        pairs ->
            pairs.stream()
                .flatMap(
                    gap -> Stream.ofNullable(renumbered.get(List.of(gap.first(), gap.second()))))
                .toList();
    return new GapVerdict(links, kept.apply(continuum), kept.apply(byDepth));
  }

  static Gap atMost(Gap gap, double evidence) {
    return new Gap(gap.first(), gap.second(), Math.min(evidence, gap.evidence()));
  }

  /** A gap that may rest on a few discrete features is tested again, with their steps blurred. */
  private static List<Gap> withoutSteps(List<Gap> gaps, EvaluationSample sample, Answer answer) {
    Context context = answer.sampler().context();
    Labels clusters = sample.clusters();
    if (gaps.stream().noneMatch(Gap::distinct)) {
      return gaps;
    }
    DiscreteFeatures discrete = new DiscreteFeatures(sample.sketch(), clusters, context.workers());
    double[] steps = new double[sample.sketch().data().columns()];
    Set<Gap> suspects = new HashSet<>();
    for (Gap gap : gaps.stream().filter(Gap::distinct).toList()) {
      discrete
          .between(gap.first() - 1, gap.second() - 1)
          .forEach(
              (column, step) -> {
                steps[column] = Math.max(steps[column], step);
                suspects.add(gap);
              });
    }
    if (suspects.isEmpty()) {
      return gaps;
    }
    int[] involved =
        suspects.stream()
            .flatMapToInt(gap -> IntStream.of(gap.first() - 1, gap.second() - 1))
            .distinct()
            .sorted()
            .toArray();
    BlurredSample blurred = new BlurredSample(sample, involved, steps, answer);
    return gaps.stream().map(gap -> suspects.contains(gap) ? blurred.retest(gap) : gap).toList();
  }
}
