package io.tvs.core.noise;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Representation;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.numerics.support.components.Scalings;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;

/**
 * A weighting that also takes features from outside its shortlist. It has no weights for those, so
 * each is a further coordinate, in units of its own spread. They owe nothing to the start's
 * partition, and so can lead the loop away from it.
 */
record Widened(Representation weighted, Shortlist shortlist, Sketch samples, Workers workers)
    implements Representation {
  /** In standard deviations, so that a rare feature's few values do not make a cluster. */
  private static final double LIMIT = 4;

  @Override
  public DataMatrix values() {
    return weighted.values();
  }

  @Override
  public ColumnMoments moments() {
    return weighted.moments();
  }

  @Override
  public double scale(int column) {
    return weighted.scale(column);
  }

  @Override
  public Projection projection(int[] selected) {
    int[] listed = Arrays.stream(selected).filter(shortlist::contains).toArray();
    if (listed.length == selected.length) {
      return weighted.projection(selected);
    }
    int[] rest = Arrays.stream(selected).filter(j -> !shortlist.contains(j)).toArray();
    if (listed.length == 0) {
      return standardised(rest, 1);
    }
    Projection weighed = weighted.projection(listed);
    // Discriminants pack many features into few coordinates, and a newcomer counts as one feature.
    double weight = Math.sqrt(Math.min(1, (double) weighed.dimensions() / listed.length));
    return Projections.sideBySide(weighed, standardised(rest, weight));
  }

  private Projection standardised(int[] columns, double weight) {
    return Scalings.standardised(columns, samples.moments(), weight, LIMIT);
  }

  @Override
  public Matrix factor(int[] selected) {
    return Arrays.stream(selected).allMatch(shortlist::contains)
        ? weighted.factor(selected)
        : projection(selected).apply(samples.data(), workers);
  }
}
