package io.tvs.core.paper.transform;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Representation;
import java.util.function.Function;

/** The values as they are, with a space that is a function of the selected features. */
public record Untransformed(
    DataMatrix values, ColumnMoments moments, Function<int[], Projection> space, Workers workers)
    implements Representation {
  @Override
  public Projection projection(int[] selected) {
    return space.apply(selected);
  }

  @Override
  public Matrix factor(int[] selected) {
    return projection(selected).apply(values, workers);
  }
}
