import org.jspecify.annotations.NullMarked;

/**
 * The default linear algebra, and the k-means, rounding and scores that plug-ins share. The
 * packages under {@code support} serve the project's own modules, and may change in any release.
 */
@NullMarked
@SuppressWarnings("module") // The modules named below are built after this one.
module io.tvs.numerics {
  requires transitive io.tvs.api;
  requires ejml.core;
  requires ejml.ddense;

  exports io.tvs.numerics;
  exports io.tvs.numerics.support.linear to
      io.tvs.baselines,
      io.tvs.cli,
      io.tvs.core,
      io.tvs.io,
      io.tvs.isee,
      io.tvs.model,
      io.tvs.report,
      io.tvs.ojalgo,
      io.tvs.sketchlift,
      io.tvs.solver.admm,
      io.tvs.solver.burermonteiro,
      io.tvs.tests;
  exports io.tvs.numerics.support.components to
      io.tvs.baselines,
      io.tvs.core,
      io.tvs.model;
  exports io.tvs.numerics.support.covariance to
      io.tvs.core,
      io.tvs.isee;
  exports io.tvs.numerics.support.graph to
      io.tvs.core,
      io.tvs.model;
  exports io.tvs.numerics.support.partition to
      io.tvs.baselines,
      io.tvs.core,
      io.tvs.model,
      io.tvs.sketchlift;
  exports io.tvs.numerics.support.rows to
      io.tvs.core,
      io.tvs.io,
      io.tvs.model,
      io.tvs.report;
  exports io.tvs.numerics.support.solver to
      io.tvs.baselines,
      io.tvs.core,
      io.tvs.sketchlift;
  exports io.tvs.numerics.support.simulation to
      io.tvs.cli,
      io.tvs.tests;
  exports io.tvs.numerics.internal to
      io.tvs.cli,
      io.tvs.model;

  provides io.tvs.api.spi.LinearAlgebra with
      io.tvs.numerics.internal.JavaLinearAlgebra;
}
