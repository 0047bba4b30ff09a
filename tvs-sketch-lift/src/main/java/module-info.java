import org.jspecify.annotations.NullMarked;

/**
 * Solves the k-means SDP on a subsample, with another solver, and lifts the result to every row.
 */
@NullMarked
module io.tvs.sketchlift {
  requires io.tvs.numerics;

  provides io.tvs.api.spi.SdpSolver with
      io.tvs.sketchlift.SketchLiftSolver;
}
