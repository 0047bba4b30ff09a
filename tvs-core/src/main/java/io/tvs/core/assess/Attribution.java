package io.tvs.core.assess;

import io.tvs.api.Workers;
import io.tvs.core.choose.Proposal;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.Split;
import io.tvs.core.tree.Step;
import io.tvs.core.tree.Tree;
import io.tvs.numerics.support.partition.CentreDistances;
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
 * @param contradicted among the rows that a solver labelled last, the share that the model's
 *     centres place elsewhere
 */
public record Attribution(Map<Step, Double> shares, double contradicted) {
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
    double contradicted = 0;
    int n = answer.request().population();
    int held = answer.labels().samples();
    for (int leaf = 0; leaf < owners.length; leaf++) {
      int[] ids = solved.get(leaf);
      // The held rows have the first ids, and only they can be checked against the centres.
      int[] placed =
          CentreDistances.assign(
              answer
                  .points()
                  .gatherRows(
                      Arrays.stream(ids).filter(id -> id < held).toArray(), Workers.serial()),
              answer.cut().rule().centres(),
              Workers.serial());
      boolean joined = isJoined(leaf, owners, solved);
      for (int r = 0; r < ids.length; r++) {
        Step step =
            r < placed.length && answer.labels().label(ids[r]) != owners[leaf]
                ? Step.CENTRES
                : joined ? Step.CUT : steps.getOrDefault(ids[r], Step.START);
        shares.merge(step, 1.0 / n, Double::sum);
        contradicted +=
            r < placed.length && placed[r] != owners[leaf]
                ? (double) ids.length / placed.length / seen
                : 0;
      }
    }
    shares.merge(Step.CENTRES, 1 - seen / n, Double::sum);
    return Optional.of(new Attribution(shares, contradicted));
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
