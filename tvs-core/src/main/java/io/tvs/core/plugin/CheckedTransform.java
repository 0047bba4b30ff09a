package io.tvs.core.plugin;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.spi.PluginException;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import java.util.function.Supplier;

/**
 * A transform's session behind the {@link Boundary}. Equal answers stay equal, so caches still
 * work.
 */
record CheckedTransform(Transform transform, Transform.Session session, DataMatrix data)
    implements Transform.Session {
  @Override
  public Representation initial() {
    return checked(session::initial);
  }

  @Override
  public Representation given(Partition partition) {
    return checked(() -> session.given(partition));
  }

  private Representation checked(Supplier<Representation> source) {
    Representation answer = new Checked(transform, PluginException.call(transform, source));
    requireShape(transform, answer.values(), data);
    return answer;
  }

  private static DataMatrix requireShape(Transform transform, DataMatrix values, DataMatrix data) {
    Boundary.require(
        transform,
        values.rows() == data.rows() && values.columns() == data.columns(),
        "turned "
            + data.rows()
            + " x "
            + data.columns()
            + " values into "
            + values.rows()
            + " x "
            + values.columns());
    return values;
  }

  private record Checked(Transform transform, Representation inner) implements Representation {
    @Override
    public DataMatrix values() {
      return PluginException.call(transform, inner::values);
    }

    @Override
    public ColumnMoments moments() {
      return PluginException.call(transform, inner::moments);
    }

    @Override
    public double scale(int column) {
      double scale = PluginException.call(transform, () -> inner.scale(column));
      Boundary.require(
          transform,
          scale >= 0 && Double.isFinite(scale),
          "gave a scale that is negative or not finite");
      return scale;
    }

    @Override
    public DataMatrix whitened() {
      return requireShape(transform, PluginException.call(transform, inner::whitened), values());
    }

    @Override
    public Projection projection(int[] selected) {
      Projection projection = PluginException.call(transform, () -> inner.projection(selected));
      Boundary.requireProjection(transform, projection, values().columns());
      return projection;
    }

    @Override
    public Matrix factor(int[] selected) {
      Matrix factor = PluginException.call(transform, () -> inner.factor(selected));
      Boundary.require(
          transform,
          factor.rows() == values().rows(),
          "gave a factor of " + factor.rows() + " rows");
      Boundary.requireFinite(transform, factor.values(), "a factor");
      return factor;
    }
  }
}
