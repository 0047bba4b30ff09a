package io.tvs.core.paper.transform;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.components.Reduction;
import java.util.Optional;

/** No transform: the choice when the noise is uncorrelated, or nothing is known of it. */
public final class IdentityTransform implements Transform {

  /** Named here because it is the default wherever a transform is chosen. */
  public static final String ID = "identity";

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String description() {
    return "Leaves the data as they are";
  }

  @Override
  public Session open(TransformRequest request) {
    Representation same = new Untransformed(request);
    return () -> same;
  }

  private static final class Untransformed implements Representation {
    private final TransformRequest request;

    Untransformed(TransformRequest request) {
      this.request = request;
    }

    @Override
    public DataMatrix values() {
      return request.data();
    }

    @Override
    public ColumnMoments moments() {
      return request.moments();
    }

    @Override
    public Projection projection(int[] selected) {
      return Reduction.of(
          Projection.onto(selected, request.moments()),
          request.data(),
          Optional.empty(),
          request.context(),
          request.seed());
    }

    @Override
    public Matrix factor(int[] selected) {
      return projection(selected).apply(request.data(), request.context().workers());
    }
  }
}
