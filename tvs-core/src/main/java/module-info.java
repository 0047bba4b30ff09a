import org.jspecify.annotations.NullMarked;

/** The facade, and the built-in methods, pilots, transforms, reward tests and selectors. */
@NullMarked
@SuppressWarnings("module") // The command line is built after this module.
module io.tvs.core {
  requires transitive io.tvs.api;
  requires transitive com.google.guice;
  requires io.tvs.model;
  requires io.tvs.numerics;
  // Guice is an automatic module, so it cannot ask for these two itself.
  requires com.google.common;
  requires jakarta.inject;
  requires org.apache.commons.statistics.distribution;

  exports io.tvs.core;
  exports io.tvs.core.version to
      io.tvs.cli;

  uses io.tvs.core.PluginModule;

  provides io.tvs.api.spi.ClusteringMethod with
      io.tvs.core.auto.AutoMethod,
      io.tvs.core.paper.GreedyMethod,
      io.tvs.core.paper.TvsMethod;
  provides io.tvs.api.spi.Pilot with
      io.tvs.core.propose.broad.CommunityPilot,
      io.tvs.core.propose.broad.ComponentPilot,
      io.tvs.core.propose.sparse.DensePilot,
      io.tvs.core.propose.HierarchicalPilot,
      io.tvs.core.propose.broad.NeighbourPilot,
      io.tvs.core.propose.sparse.PairPilot,
      io.tvs.core.propose.SdpPilot,
      io.tvs.core.propose.sparse.SeedPilot,
      io.tvs.core.propose.SpectralPilot,
      io.tvs.core.propose.broad.TopicPilot,
      io.tvs.core.propose.VariancePilot;
  provides io.tvs.api.spi.RewardTest with
      io.tvs.core.paper.reward.MeanDifferenceTest,
      io.tvs.core.paper.reward.RobustMmdTest;
  provides io.tvs.api.spi.Selector with
      io.tvs.core.paper.select.GreedySelector,
      io.tvs.core.paper.select.ThompsonSelector;
  provides io.tvs.api.spi.Transform with
      io.tvs.core.paper.transform.FactorTransform,
      io.tvs.core.paper.transform.IdentityTransform,
      io.tvs.core.paper.transform.PrecisionTransform;
}
