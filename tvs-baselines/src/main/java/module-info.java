import org.jspecify.annotations.NullMarked;

/** The published methods that tvs is compared with. */
@NullMarked
module io.tvs.baselines {
  requires io.tvs.numerics;
  requires org.apache.commons.statistics.distribution;

  provides io.tvs.api.spi.ClusteringMethod with
      io.tvs.baselines.Chime,
      io.tvs.baselines.IfPca,
      io.tvs.baselines.KMeansMethod,
      io.tvs.baselines.RandomProjection,
      io.tvs.baselines.SdpMethod,
      io.tvs.baselines.SparseAlternateSum,
      io.tvs.baselines.SparseConvexClustering,
      io.tvs.baselines.SparseKMeans,
      io.tvs.baselines.SpectralMethod,
      io.tvs.baselines.WardMethod;
  provides io.tvs.api.spi.Pilot with
      io.tvs.baselines.IfPcaPilot,
      io.tvs.baselines.SparseKMeansPilot;
}
