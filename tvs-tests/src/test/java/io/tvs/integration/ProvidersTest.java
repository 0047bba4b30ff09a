package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.api.spi.Plugin;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.SdpSolver;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.Transform;
import io.tvs.baselines.Chime;
import io.tvs.baselines.IfPca;
import io.tvs.baselines.IfPcaPilot;
import io.tvs.baselines.KMeansMethod;
import io.tvs.baselines.RandomProjection;
import io.tvs.baselines.SdpMethod;
import io.tvs.baselines.SparseAlternateSum;
import io.tvs.baselines.SparseConvexClustering;
import io.tvs.baselines.SparseKMeans;
import io.tvs.baselines.SparseKMeansPilot;
import io.tvs.baselines.SpectralMethod;
import io.tvs.baselines.WardMethod;
import io.tvs.core.auto.AutoMethod;
import io.tvs.core.paper.GreedyMethod;
import io.tvs.core.paper.TvsMethod;
import io.tvs.core.paper.reward.MeanDifferenceTest;
import io.tvs.core.paper.reward.RobustMmdTest;
import io.tvs.core.paper.select.GreedySelector;
import io.tvs.core.paper.select.ThompsonSelector;
import io.tvs.core.paper.transform.FactorTransform;
import io.tvs.core.paper.transform.IdentityTransform;
import io.tvs.core.paper.transform.PrecisionTransform;
import io.tvs.core.propose.HierarchicalPilot;
import io.tvs.core.propose.SdpPilot;
import io.tvs.core.propose.SpectralPilot;
import io.tvs.core.propose.VariancePilot;
import io.tvs.core.propose.broad.CommunityPilot;
import io.tvs.core.propose.broad.ComponentPilot;
import io.tvs.core.propose.broad.NeighbourPilot;
import io.tvs.core.propose.broad.TopicPilot;
import io.tvs.core.propose.sparse.DensePilot;
import io.tvs.core.propose.sparse.PairPilot;
import io.tvs.core.propose.sparse.SeedPilot;
import io.tvs.isee.GlassoTransform;
import io.tvs.isee.IseeTransform;
import io.tvs.numerics.internal.JavaLinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.ojalgo.OjAlgoLinearAlgebra;
import io.tvs.sketchlift.SketchLiftSolver;
import io.tvs.solver.admm.AdmmSolver;
import io.tvs.solver.burermonteiro.BurerMonteiroSolver;
import io.tvs.tests.ClusteringMethodContract;
import io.tvs.tests.Fixtures;
import io.tvs.tests.LinearAlgebraContract;
import io.tvs.tests.PilotContract;
import io.tvs.tests.RewardTestContract;
import io.tvs.tests.SdpSolverContract;
import io.tvs.tests.SelectorContract;
import io.tvs.tests.TransformContract;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Every built-in provider against the contract of its SPI. */
class ProvidersTest {
  @Test
  void noProviderIsLeftOut() {
    Set<String> suites =
        Arrays.stream(getClass().getDeclaredClasses())
            .map(Class::getSimpleName)
            .collect(Collectors.toSet());
    for (Plugin plugin : Fixtures.context(Map.of()).plugins().all(Plugin.class)) {
      assertTrue(suites.contains(plugin.getClass().getSimpleName() + "Contract"), plugin.id());
    }
  }

  @Nested
  class AutoMethodContract extends ClusteringMethodContract {
    @Override
    protected ClusteringMethod create() {
      return new AutoMethod();
    }
  }

  @Nested
  class GreedyMethodContract extends ClusteringMethodContract {
    @Override
    protected ClusteringMethod create() {
      return new GreedyMethod();
    }
  }

  @Nested
  class TvsMethodContract extends ClusteringMethodContract {
    @Override
    protected ClusteringMethod create() {
      return new TvsMethod();
    }
  }

  @Nested
  class JavaLinearAlgebraContract extends LinearAlgebraContract {
    @Override
    protected LinearAlgebra create() {
      return new JavaLinearAlgebra();
    }
  }

  @Nested
  class HierarchicalPilotContract extends PilotContract {
    @Override
    protected Pilot create() {
      return new HierarchicalPilot();
    }
  }

  @Nested
  class SdpPilotContract extends PilotContract {
    @Override
    protected Pilot create() {
      return new SdpPilot();
    }
  }

  @Nested
  class SpectralPilotContract extends PilotContract {
    @Override
    protected Pilot create() {
      return new SpectralPilot();
    }
  }

  @Nested
  class MeanDifferenceTestContract extends RewardTestContract {
    @Override
    protected RewardTest create() {
      return new MeanDifferenceTest();
    }
  }

  @Nested
  class RobustMmdTestContract extends RewardTestContract {
    @Override
    protected RewardTest create() {
      return new RobustMmdTest();
    }
  }

  @Nested
  class AdmmSolverContract extends SdpSolverContract {
    @Override
    protected SdpSolver create() {
      return new AdmmSolver();
    }
  }

  @Nested
  class GreedySelectorContract extends SelectorContract {
    @Override
    protected Selector create() {
      return new GreedySelector();
    }
  }

  @Nested
  class ThompsonSelectorContract extends SelectorContract {
    @Override
    protected Selector create() {
      return new ThompsonSelector();
    }
  }

  @Nested
  class IdentityTransformContract extends TransformContract {
    @Override
    protected Transform create() {
      return new IdentityTransform();
    }
  }

  @Nested
  class PlainLoopsContract extends LinearAlgebraContract {
    @Override
    protected LinearAlgebra create() {
      return new JavaLinearAlgebra(false);
    }
  }

  @Nested
  class DensePilotContract extends PilotContract {
    @Override
    protected Pilot create() {
      return new DensePilot();
    }
  }

  @Nested
  class PairPilotContract extends PilotContract {
    @Override
    protected Pilot create() {
      return new PairPilot();
    }
  }

  @Nested
  class SeedPilotContract extends PilotContract {
    @Override
    protected Pilot create() {
      return new SeedPilot();
    }
  }

  @Nested
  class VariancePilotContract extends PilotContract {
    @Override
    protected Pilot create() {
      return new VariancePilot();
    }
  }

  @Nested
  class SketchLiftSolverContract extends SdpSolverContract {
    @Override
    protected SdpSolver create() {
      return new SketchLiftSolver();
    }
  }

  @Nested
  class BurerMonteiroSolverContract extends SdpSolverContract {
    @Override
    protected SdpSolver create() {
      return new BurerMonteiroSolver();
    }
  }

  @Nested
  class GlassoTransformContract extends TransformContract {
    @Override
    protected Transform create() {
      return new GlassoTransform();
    }
  }

  @Nested
  class IseeTransformContract extends TransformContract {
    @Override
    protected Transform create() {
      return new IseeTransform();
    }
  }

  @Nested
  class PrecisionTransformContract extends TransformContract {
    @Override
    protected Transform create() {
      return new PrecisionTransform();
    }
  }

  @Nested
  class ChimeContract extends ClusteringMethodContract {
    @Override
    protected ClusteringMethod create() {
      return new Chime();
    }
  }

  @Nested
  class IfPcaContract extends ClusteringMethodContract {
    @Override
    protected ClusteringMethod create() {
      return new IfPca();
    }
  }

  @Nested
  class KMeansMethodContract extends ClusteringMethodContract {
    @Override
    protected ClusteringMethod create() {
      return new KMeansMethod();
    }
  }

  @Nested
  class RandomProjectionContract extends ClusteringMethodContract {
    @Override
    protected ClusteringMethod create() {
      return new RandomProjection();
    }
  }

  @Nested
  class SdpMethodContract extends ClusteringMethodContract {
    @Override
    protected ClusteringMethod create() {
      return new SdpMethod();
    }
  }

  @Nested
  class SparseAlternateSumContract extends ClusteringMethodContract {
    @Override
    protected ClusteringMethod create() {
      return new SparseAlternateSum();
    }
  }

  @Nested
  class SparseConvexClusteringContract extends ClusteringMethodContract {
    @Override
    protected ClusteringMethod create() {
      return new SparseConvexClustering();
    }
  }

  @Nested
  class SparseKMeansContract extends ClusteringMethodContract {
    @Override
    protected ClusteringMethod create() {
      return new SparseKMeans();
    }
  }

  @Nested
  class SpectralMethodContract extends ClusteringMethodContract {
    @Override
    protected ClusteringMethod create() {
      return new SpectralMethod();
    }
  }

  @Nested
  class WardMethodContract extends ClusteringMethodContract {
    @Override
    protected ClusteringMethod create() {
      return new WardMethod();
    }
  }

  @Nested
  class IfPcaPilotContract extends PilotContract {
    @Override
    protected Pilot create() {
      return new IfPcaPilot();
    }
  }

  @Nested
  class SparseKMeansPilotContract extends PilotContract {
    @Override
    protected Pilot create() {
      return new SparseKMeansPilot();
    }
  }

  @Nested
  class ComponentPilotContract extends PilotContract {
    @Override
    protected Pilot create() {
      return new ComponentPilot();
    }
  }

  @Nested
  class CommunityPilotContract extends PilotContract {
    @Override
    protected Pilot create() {
      return new CommunityPilot();
    }

    /** It offers nothing on the few samples of the usual easy cases. */
    @Test
    @Override
    public void itsFavouriteSolvesAnEasyCase() {
      Matrix data = Samples.blocks(600, 60, 3, 3, 1);
      PilotRequest request =
          new PilotRequest(
              data, data.moments(Workers.serial()), 3, new Seed(1), Fixtures.context(Map.of()));
      assertEquals(Samples.truth(600, 3), create().propose(request).get(0).partition());
    }
  }

  @Nested
  class NeighbourPilotContract extends PilotContract {
    @Override
    protected Pilot create() {
      return new NeighbourPilot();
    }
  }

  @Nested
  class FactorTransformContract extends TransformContract {
    @Override
    protected Transform create() {
      return new FactorTransform();
    }
  }

  @Nested
  class TopicPilotContract extends PilotContract {
    @Override
    protected Pilot create() {
      return new TopicPilot();
    }

    /** The usual easy case has negative values, and so holds no words. */
    @Test
    @Override
    public void itsFavouriteSolvesAnEasyCase() {
      Matrix counts = Samples.cells(90, 200, 3, 0.2, 1);
      Vectors.scale(counts.values(), 0.05);
      ColumnMoments moments = counts.moments(Workers.serial());
      assertEquals(
          Samples.truth(90, 3),
          create()
              .propose(new PilotRequest(counts, moments, 3, new Seed(1), context()))
              .get(0)
              .partition());
    }
  }

  @Nested
  class OjAlgoLinearAlgebraContract extends LinearAlgebraContract {
    @Override
    protected LinearAlgebra create() {
      return new OjAlgoLinearAlgebra();
    }
  }
}
