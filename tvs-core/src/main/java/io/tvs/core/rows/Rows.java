package io.tvs.core.rows;

import io.tvs.api.spi.Context;
import java.util.List;
import java.util.OptionalLong;

/**
 * The rows of a fit, after preparation. Every later stage reaches them through three operations: it
 * samples them, adds them up, or labels them. Lists hold a whole level of the tree, which a store
 * may serve in one pass.
 *
 * <p>The rows that this machine holds have ids from 0. They are all the rows, or else a sample of
 * them, and any other row that is drawn has a larger id.
 */
public interface Rows {
  /** Returns how many values all the rows lacked, if this machine holds only some of them. */
  default OptionalLong missingValues() {
    return OptionalLong.empty();
  }

  /**
   * Returns a uniform sample of each group. A row that is in a small sample is in every larger one.
   *
   * @param size the most rows drawn from one group
   * @param required ids in increasing order, which join the sample of their group
   */
  List<Sample> sample(List<Group> groups, int size, int[] required);

  /** Returns the counts, sums and squares of the parts of each division. */
  List<PartSums> sum(List<Division> divisions);

  /**
   * Returns the part of each row of a group that this machine holds, and its place in the
   * division's space.
   */
  LabelledRows label(Division division);

  /**
   * Labels every row of each division, and returns what some work makes of them. The work is done
   * where the rows are.
   */
  <T> List<T> label(List<Division> divisions, ChunkWork<T> work, Context context);
}
