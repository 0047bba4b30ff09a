package io.tvs.core.noise;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Representation;
import io.tvs.core.search.Shortlist;
import io.tvs.numerics.support.rows.Sketch;
import java.util.function.Function;

/**
 * The features worth testing, and the space in which any of them are clustered.
 *
 * @param representation the values to test, and the solver's factor on a selection of the shortlist
 */
public record Weighting(Shortlist shortlist, Representation representation) {
  /** Returns the weighting of untransformed values, whose space is a function of the selection. */
  static Weighting of(
      Shortlist shortlist, Sketch samples, Function<int[], Projection> space, Workers workers) {
    return new Weighting(shortlist, new Projected(samples, space, workers));
  }

  /** Returns the representation for a selection of any features, shortlisted or not. */
  public Representation widened(Sketch samples, Workers workers) {
    return new Widened(this, samples, workers);
  }

  /** Returns the space of the whole shortlist. */
  public Projection space() {
    return representation.projection(shortlist.features());
  }

  private record Projected(Sketch samples, Function<int[], Projection> space, Workers workers)
      implements Representation {
    @Override
    public DataMatrix values() {
      return samples.data();
    }

    @Override
    public ColumnMoments moments() {
      return samples.moments();
    }

    @Override
    public Projection projection(int[] selected) {
      return space.apply(selected);
    }

    @Override
    public Matrix factor(int[] selected) {
      return projection(selected).apply(samples.data(), workers);
    }
  }
}
