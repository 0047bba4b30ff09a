import org.jspecify.annotations.NullMarked;

/** The default linear algebra, and the k-means, rounding and scores that plug-ins share. */
@NullMarked
module io.tvs.numerics {
  requires transitive io.tvs.api;
  requires ejml.core;
  requires ejml.ddense;

  exports io.tvs.numerics;

  provides io.tvs.api.spi.LinearAlgebra with
      io.tvs.numerics.internal.JavaLinearAlgebra;
}
