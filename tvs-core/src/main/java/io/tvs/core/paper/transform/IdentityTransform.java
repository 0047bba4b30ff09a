package io.tvs.core.paper.transform;

import io.tvs.api.Projection;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.components.Reduction;
import java.util.Optional;
import java.util.function.Function;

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
    Function<int[], Projection> space =
        selected ->
            Reduction.of(
                Projection.onto(selected, request.moments()),
                request.data(),
                Optional.empty(),
                request.context(),
                request.seed());
    Representation same =
        new Untransformed(request.data(), request.moments(), space, request.context().workers());
    return () -> same;
  }
}
