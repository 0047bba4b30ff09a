import org.jspecify.annotations.NullMarked;

/** The nonnegative low-rank k-means SDP. */
@NullMarked
module io.tvs.solver.burermonteiro {
  requires io.tvs.numerics;

  provides io.tvs.api.spi.SdpSolver with
      io.tvs.solver.burermonteiro.BurerMonteiroSolver;
}
