import org.jspecify.annotations.NullMarked;

/** Linear algebra on ojAlgo. */
@NullMarked
module io.tvs.ojalgo {
  requires io.tvs.numerics;
  requires ojalgo;

  provides io.tvs.api.spi.LinearAlgebra with
      io.tvs.ojalgo.OjAlgoLinearAlgebra;
}
