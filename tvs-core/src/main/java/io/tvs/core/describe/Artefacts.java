package io.tvs.core.describe;

import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.api.internal.Listing;
import io.tvs.core.assess.Verdicts;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.rows.PartSums;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns of clusters that are an effect of something other than kinds of sample. */
final class Artefacts {

  /** Features of like means, whose typical difference is taken for the effect of depth. */
  private static final int WINDOW = 25;

  /**
   * Two clusters differ in depth alone if that leaves less than this share of their squared
   * distance.
   */
  private static final double UNEXPLAINED = 0.15;

  private Artefacts() {}

  static List<String> of(Answer answer, Verdicts verdicts, Profiles profiles, Run run) {
    int shift = run.wording().firstCluster() - 1;
    return !verdicts.structure().found()
        ? List.of()
        : Stream.of(
                depth(answer, verdicts.gaps(), profiles.sums(), shift),
                continuum(verdicts.assessment().gaps().continuum(), shift))
            .flatMap(Optional::stream)
            .map(warning -> warning.in(run.wording()))
            .toList();
  }

  private static Optional<Message> depth(Answer answer, List<Gap> gaps, PartSums sums, int shift) {
    int[] varying = sums.moments().varying();
    // Among few features, a difference in level is as likely the one that the user wants.
    if (varying.length < Embedding.WIDE
        || Arrays.stream(sums.moments().minimum()).anyMatch(least -> least < 0)) {
      return Optional.empty();
    }
    Matrix means = sums.means().gatherColumns(varying, Workers.serial());
    double noise = Vectors.sum(Vectors.pick(sums.withinVariances(), varying));
    List<String> pairs =
        gaps.stream()
            .filter(
                gap ->
                    differInDepth(
                        means.row(gap.first() - 1),
                        means.row(gap.second() - 1),
                        noise
                            * (1.0 / sums.counts()[gap.first() - 1]
                                + 1.0 / sums.counts()[gap.second() - 1])))
            .map(gap -> pair(gap, shift))
            .toList();
    return pairs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Message.of(
                "Clusters that differ in their samples' totals, and in little else "
                    + Listing.counted(pairs)
                    + ". If depth or size is a nuisance, give ",
                answer.sampler().request().preprocessing().removesDepth()
                    ? Message.of(Setting.PREPROCESS.is("thinned"), ".")
                    : Message.of(
                        Setting.PREPROCESS.is("profile"), ", or thinned for raw counts.")));
  }

  /**
   * Depth moves all features of one abundance alike, so each cluster's means are then a function of
   * the other's. Markers are not.
   *
   * @param chance the squared distance that sampling alone puts between the means
   */
  static boolean differInDepth(double[] first, double[] second, double chance) {
    double[] difference = Vectors.difference(first, second);
    double distance = Vectors.dot(difference, difference) - chance;
    return distance > chance
        && Stream.of(first, second)
            .allMatch(level -> leftByTrend(difference, level) - chance < UNEXPLAINED * distance);
  }

  private static double leftByTrend(double[] difference, double[] level) {
    double[] ordered = Vectors.pick(difference, Vectors.descending(level));
    int window = Math.min(WINDOW, ordered.length / 10);
    double left = 0;
    for (int from = 0; from < ordered.length; from += window) {
      double[] own = Arrays.copyOfRange(ordered, from, Math.min(ordered.length, from + window));
      Vectors.centre(own);
      left += Vectors.dot(own, own) * own.length / Math.max(1, own.length - 1);
    }
    return left;
  }

  /**
   * Gives each connected set of clusters in its order along the path. A branch starts again from
   * where it leaves.
   */
  static Optional<Message> continuum(List<Gap> links, int shift) {
    List<Gap> left = new ArrayList<>(links);
    List<String> paths = new ArrayList<>();
    while (!left.isEmpty()) {
      List<Integer> ends =
          left.stream().flatMap(link -> Stream.of(link.first(), link.second())).toList();
      List<Integer> path =
          new ArrayList<>(
              ends.stream()
                  .filter(c -> Collections.frequency(ends, c) == 1)
                  .sorted()
                  .limit(1)
                  .toList());
      for (int step = 0; step < path.size(); step++) {
        int last = path.get(step);
        left.stream()
            .filter(link -> link.first() == last || link.second() == last)
            .findFirst()
            .ifPresent(
                link -> {
                  left.remove(link);
                  path.add(link.first() + link.second() - last);
                });
      }
      paths.add(path.stream().map(c -> String.valueOf(c + shift)).collect(Collectors.joining("-")));
    }
    return paths.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Message.of(
                "Clusters lie along a continuum, such as a trajectory, in the order "
                    + String.join(" and ", paths)
                    + ". Where one ends and the next begins is arbitrary."));
  }

  /** {@code shift} is added to each cluster's number from 1. */
  private static String pair(Gap gap, int shift) {
    return (gap.first() + shift) + " and " + (gap.second() + shift);
  }
}
