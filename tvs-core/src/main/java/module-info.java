import org.jspecify.annotations.NullMarked;

/** The facade, and the built-in methods, pilots, transforms, reward tests and selectors. */
@NullMarked
module io.tvs.core {
  requires transitive io.tvs.api;
  requires transitive com.google.guice;
  requires io.tvs.numerics;
  // Guice is an automatic module, so it cannot ask for these two itself.
  requires com.google.common;
  requires jakarta.inject;
  requires org.apache.commons.statistics.distribution;

  exports io.tvs.core;

  uses io.tvs.core.PluginModule;

  provides io.tvs.api.spi.ClusteringMethod with
      io.tvs.core.split.AutoMethod,
      io.tvs.core.loop.GreedyMethod,
      io.tvs.core.loop.TvsMethod;
  provides io.tvs.api.spi.Pilot with
      io.tvs.core.pilot.CommunityPilot,
      io.tvs.core.pilot.ComponentPilot,
      io.tvs.core.pilot.DensePilot,
      io.tvs.core.pilot.HierarchicalPilot,
      io.tvs.core.pilot.NeighbourPilot,
      io.tvs.core.pilot.PairPilot,
      io.tvs.core.pilot.SdpPilot,
      io.tvs.core.pilot.SeedPilot,
      io.tvs.core.pilot.SpectralPilot,
      io.tvs.core.pilot.TopicPilot,
      io.tvs.core.pilot.VariancePilot;
  provides io.tvs.api.spi.RewardTest with
      io.tvs.core.reward.MeanDifferenceTest,
      io.tvs.core.reward.RobustMmdTest;
  provides io.tvs.api.spi.Selector with
      io.tvs.core.select.GreedySelector,
      io.tvs.core.select.ThompsonSelector;
  provides io.tvs.api.spi.Transform with
      io.tvs.core.transform.FactorTransform,
      io.tvs.core.transform.IdentityTransform,
      io.tvs.core.transform.PrecisionTransform;
}
