package io.tvs.core.tree;

import io.tvs.api.Matrix;
import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.choose.Proposal;
import io.tvs.core.rows.Division;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.Rule;
import io.tvs.numerics.support.partition.Labels;
import java.util.Map;
import java.util.Optional;

/**
 * One group's division into parts, as the solver or the method made it.
 *
 * @param origin where its start came from, in words for the summary
 * @param ids the rows that it labelled, in increasing order
 * @param points those rows in its projection
 * @param result its partition of those rows, its features and its solve
 * @param tolerance to which its SDP is solved
 * @param moved the ids of the rows whose label each step changed
 */
public record Split(
    Division division,
    Proposal.Source source,
    String origin,
    int[] ids,
    Matrix points,
    MethodResult result,
    double tolerance,
    Map<Step, int[]> moved) {
  /**
   * Returns whether the sparse search, which assumes one spread, gave several parts that are far
   * looser than another.
   */
  boolean mayCutLooseGroup() {
    return source == Proposal.Source.PILOTS
        && result.noise().equals(Optional.of(Noise.INDEPENDENT))
        && spreads().loose().length > 1;
  }

  Spreads spreads() {
    return Spreads.of(points, result.partition());
  }

  /**
   * Returns the division whose rule keeps the labels of some rows, and gives others the best
   * centre.
   */
  static Division keeping(
      Group group,
      int[] ids,
      double[] weights,
      Projection projection,
      Matrix points,
      Partition partition) {
    Labels labels = Labels.of(partition);
    return new Division(
        group,
        new Rule(projection, ComponentFit.of(points, labels, weights), ids, labels.toArray()));
  }
}
