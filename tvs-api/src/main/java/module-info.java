import org.jspecify.annotations.NullMarked;

/** Value types and the interfaces that plug-ins implement. */
@NullMarked
@SuppressWarnings("module") // The modules named below are built after this one.
module io.tvs.api {
  requires static transitive org.jspecify;

  exports io.tvs.api;
  exports io.tvs.api.spi;
  exports io.tvs.api.internal to
      io.tvs.cli,
      io.tvs.core,
      io.tvs.io,
      io.tvs.model,
      io.tvs.numerics,
      io.tvs.report;

  uses io.tvs.api.spi.ClusteringMethod;
  uses io.tvs.api.spi.LinearAlgebra;
  uses io.tvs.api.spi.Pilot;
  uses io.tvs.api.spi.RewardTest;
  uses io.tvs.api.spi.SdpSolver;
  uses io.tvs.api.spi.Selector;
  uses io.tvs.api.spi.Transform;
}
