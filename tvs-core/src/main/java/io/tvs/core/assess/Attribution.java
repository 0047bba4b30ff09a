package io.tvs.core.assess;

import io.tvs.api.Projection;
import io.tvs.core.choose.Proposal;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.Split;
import io.tvs.core.tree.Step;
import io.tvs.core.tree.Tree;
import io.tvs.model.parts.ClusterMixture;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which step decided the labels.
 *
 * @param shares of the kept rows, by the last step that set a row's label
 */
public record Attribution(Map<Step, Double> shares) {
  /** Returns the attribution, unless a method other than the default made the first split. */
  static Optional<Attribution> of(Answer answer) {
    Tree tree = answer.tree();
    if (tree.first().source() == Proposal.Source.METHOD) {
      return Optional.empty();
    }
    Map<Integer, Step> steps = new HashMap<>();
    List<Split> splits = tree.root().splits();
    for (Step step : List.of(Step.LOOP, Step.MIXTURE)) {
      splits.stream()
          .flatMapToInt(split -> Arrays.stream(split.moved().getOrDefault(step, new int[0])))
          .forEach(id -> steps.put(id, step));
    }
    List<int[]> solved = tree.root().solvedRows();
    int[] owners = answer.cut().owners();
    Map<Step, Double> shares = new EnumMap<>(Step.class);
    Arrays.stream(Step.values()).forEach(step -> shares.put(step, 0.0));
    double seen = solved.stream().mapToInt(ids -> ids.length).sum();

    int n = answer.sampler().population();
    int held = answer.labels().samples();
    for (int leaf = 0; leaf < owners.length; leaf++) {
      int[] ids = solved.get(leaf);
      boolean joined = isJoined(leaf, owners, solved);
      for (int r = 0; r < ids.length; r++) {
        Step step =
            ids[r] < held && answer.labels().label(ids[r]) != owners[leaf]
                ? Step.CENTRES
                : joined ? Step.CUT : steps.getOrDefault(ids[r], Step.START);
        shares.merge(step, 1.0 / n, Double::sum);
      }
    }
    shares.merge(Step.CENTRES, 1 - seen / n, Double::sum);
    return Optional.of(new Attribution(shares));
  }

  /**
   * Returns the share of the rows that the method labelled to which a model gives the same cluster.
   */
  public static double reproduced(Answer answer, Projection projection, ClusterMixture mixture) {
    List<int[]> solved = answer.tree().root().solvedRows();
    double same = 0;
    double checked = 0;
    for (int leaf = 0; leaf < solved.size(); leaf++) {
      // The held rows have the first ids, and only they can be checked.
      int[] ids =
          Arrays.stream(solved.get(leaf)).filter(id -> id < answer.labels().samples()).toArray();
      int cluster = answer.cut().owners()[leaf];
      if (ids.length > 0) {
        int[] placed =
            mixture.assign(answer.project(ids, projection), answer.sampler().context().workers());
        same +=
            solved.get(leaf).length
                * (double) Arrays.stream(placed).filter(c -> c == cluster).count()
                / ids.length;
        checked += solved.get(leaf).length;
      }
    }
    return same / checked;
  }

  /** Returns whether a larger leaf, or an earlier one as large, is in the same cluster. */
  private static boolean isJoined(int leaf, int[] owners, List<int[]> rows) {
    return IntStream.range(0, owners.length)
            .filter(other -> owners[other] == owners[leaf])
            .reduce((best, other) -> rows.get(other).length > rows.get(best).length ? other : best)
            .orElseThrow()
        != leaf;
  }
}
