package io.tvs.core.noise;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Representation;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Optional;

/**
 * A weighting that also takes features from outside its shortlist. It has no weights for those, so
 * each is a further coordinate, in units of its own spread. They owe nothing to the start's
 * partition, and so can lead the loop away from it.
 */
record Widened(Weighting weighting, Sketch samples, Workers workers) implements Representation {
  /** In standard deviations, so that a rare feature's few values do not make a cluster. */
  private static final double LIMIT = 4;

  @Override
  public DataMatrix values() {
    return weighting.representation().values();
  }

  @Override
  public ColumnMoments moments() {
    return weighting.representation().moments();
  }

  @Override
  public double scale(int column) {
    return weighting.representation().scale(column);
  }

  @Override
  public Projection projection(int[] selected) {
    int[] listed = Arrays.stream(selected).filter(weighting.shortlist()::contains).toArray();
    if (listed.length == selected.length) {
      return weighting.representation().projection(selected);
    }
    int[] rest = Arrays.stream(selected).filter(j -> !weighting.shortlist().contains(j)).toArray();
    if (listed.length == 0) {
      return standardised(rest, 1);
    }
    Projection weighed = weighting.representation().projection(listed);
    // Discriminants pack many features into few coordinates, and a newcomer counts as one feature.
    double weight = Math.sqrt(Math.min(1, (double) weighed.dimensions() / listed.length));
    return Projections.sideBySide(weighed, standardised(rest, weight));
  }

  private Projection standardised(int[] columns, double weight) {
    double[] limits = new double[columns.length];
    Arrays.fill(limits, weight * LIMIT);
    return new Projection(
        columns,
        Vectors.pick(samples.moments().mean(), columns),
        Arrays.stream(columns)
            .mapToDouble(j -> weight / samples.moments().standardDeviation(j))
            .toArray(),
        limits,
        Optional.empty());
  }

  @Override
  public Matrix factor(int[] selected) {
    return Arrays.stream(selected).allMatch(weighting.shortlist()::contains)
        ? weighting.representation().factor(selected)
        : projection(selected).apply(samples.data(), workers);
  }
}
