package io.tvs.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.Transform;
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
import io.tvs.tests.ClusteringMethodContract;
import io.tvs.tests.PilotContract;
import io.tvs.tests.RewardTestContract;
import io.tvs.tests.SelectorContract;
import io.tvs.tests.TransformContract;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Each provider against the contract of its SPI. */
class ContractsTest {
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
  class PrecisionTransformContract extends TransformContract {
    @Override
    protected Transform create() {
      return new PrecisionTransform();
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
      Matrix data = Fixtures.types(Fixtures.blocks(200, 200, 200), 60, 4);
      PilotRequest request =
          new PilotRequest(
              data, data.moments(Workers.serial()), 3, new Seed(1), Fixtures.context(Map.of()));
      assertEquals(Fixtures.blocks(200, 200, 200), create().propose(request).get(0).partition());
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
      Matrix counts =
          Fixtures.table(90, 200, (i, j, x) -> Math.max(0, x - (j / 20 == i / 30 ? -1 : 1)) / 20);
      ColumnMoments moments = counts.moments(Workers.serial());
      assertEquals(
          Fixtures.blocks(30, 30, 30),
          create()
              .propose(new PilotRequest(counts, moments, 3, new Seed(1), context()))
              .get(0)
              .partition());
    }
  }
}
