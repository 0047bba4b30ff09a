package io.tvs.baselines;

import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Pilot;
import io.tvs.tests.ClusteringMethodContract;
import io.tvs.tests.PilotContract;
import org.junit.jupiter.api.Nested;

/** Each provider against the contract of its SPI. */
class ContractsTest {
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
}
