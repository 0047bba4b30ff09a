import org.jspecify.annotations.NullMarked;

/** Transforms for noise of unknown covariance: ISEE and the graphical lasso. */
@NullMarked
module io.tvs.isee {
  requires io.tvs.numerics;

  provides io.tvs.api.spi.Transform with
      io.tvs.isee.GlassoTransform,
      io.tvs.isee.IseeTransform;
}
