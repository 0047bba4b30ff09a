package io.tvs.core.store;

import io.tvs.api.DataMatrix;
import io.tvs.api.spi.Context;
import io.tvs.core.rows.ChunkWork;
import io.tvs.core.rows.Division;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.LabelledRows;
import io.tvs.core.rows.LocalRows;
import io.tvs.core.rows.Origin;
import io.tvs.core.rows.PartSums;
import io.tvs.core.rows.Rows;
import io.tvs.core.rows.Rule;
import io.tvs.core.rows.Sample;
import io.tvs.core.run.Run;
import io.tvs.numerics.support.partition.Labels;
import java.util.List;
import java.util.OptionalLong;

/**
 * The rows of a store once its clusters are known. This machine holds some rows of each, and
 * samples come from those with no further pass.
 */
record HeldRows(Rows stored, LocalRows held) implements Rows {
  /**
   * Weighs each held row by its cluster.
   *
   * @param ids by which the rules know the held rows
   * @param populations how many rows each cluster has in the store
   */
  static HeldRows of(
      Rows stored, DataMatrix data, int[] ids, Division clusters, int[] populations, Run run) {
    Rule rule = clusters.rule();
    Labels labels = rule.label(ids, rule.projection().apply(data, run.workers()), run.workers());
    Origin origin =
        new Origin(
            row -> ids[row],
            row -> (double) populations[labels.label(row)] / labels.size(labels.label(row)));
    return new HeldRows(stored, new LocalRows(data, origin, run.seed(), run.workers()));
  }

  @Override
  public List<Sample> sample(List<Group> groups, int size, int[] required) {
    return held.sample(groups, size, required);
  }

  @Override
  public List<PartSums> sum(List<Division> divisions) {
    return stored.sum(divisions);
  }

  @Override
  public OptionalLong missingValues() {
    return stored.missingValues();
  }

  @Override
  public LabelledRows label(Division division) {
    return held.label(division);
  }

  @Override
  public <T> List<T> label(List<Division> divisions, ChunkWork<T> work, Context context) {
    return stored.label(divisions, work, context);
  }
}
