package io.tvs.core.describe;

import io.tvs.api.Gap;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.api.internal.Listing;
import io.tvs.core.assess.GapVerdict;
import io.tvs.core.assess.Verdicts;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns of clusters that are an effect of something other than kinds of sample. */
final class Artefacts {

  private Artefacts() {}

  static List<String> of(Answer answer, Verdicts verdicts, Run run) {
    int shift = run.wording().firstCluster() - 1;
    GapVerdict gaps = verdicts.assessment().gaps();
    return Stream.of(
            depth(answer, gaps.byDepth(), shift),
            continuum(verdicts.structure().found() ? gaps.continuum() : List.of(), shift))
        .flatMap(Optional::stream)
        .map(warning -> warning.in(run.wording()))
        .toList();
  }

  private static Optional<Message> depth(Answer answer, List<Gap> gaps, int shift) {
    return gaps.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Message.of(
                "Some clusters differ in their samples' totals, and in little else. If depth or"
                    + " size is a nuisance, give ",
                answer.sampler().request().preprocessing().removesDepth()
                    ? Setting.PREPROCESS.is("thinned")
                    : Message.of(Setting.PREPROCESS.is("profile"), ", or thinned for raw counts"),
                ". The pairs "
                    + Listing.counted(gaps.stream().map(gap -> pair(gap, shift)).toList())
                    + "."));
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
