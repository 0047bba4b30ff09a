import org.jspecify.annotations.NullMarked;

/** The full k-means SDP, solved by ADMM. */
@NullMarked
module io.tvs.solver.admm {
  requires io.tvs.numerics;

  provides io.tvs.api.spi.SdpSolver with
      io.tvs.solver.admm.AdmmSolver;
}
