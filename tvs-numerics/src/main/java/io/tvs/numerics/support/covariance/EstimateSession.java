package io.tvs.numerics.support.covariance;

import io.tvs.api.Partition;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the estimate with no labels and the one for the latest partition, so that neither is made
 * twice.
 */
public final class EstimateSession implements Transform.Session {
  private final Partition unlabelled;
  private final Function<Partition, Representation> estimate;
  private @Nullable Representation initial;
  private @Nullable Representation latest;
  private @Nullable Partition latestPartition;

  /** {@code estimate} is given a single cluster when there are no labels. */
  public EstimateSession(int samples, Function<Partition, Representation> estimate) {
    unlabelled = Partition.of(new int[samples]);
    this.estimate = estimate;
  }

  @Override
  public Representation initial() {
    if (initial == null) {
      initial = estimate.apply(unlabelled);
    }
    return initial;
  }

  @Override
  public Representation given(Partition partition) {
    if (latest == null || !partition.equals(latestPartition)) {
      latest = estimate.apply(partition);
      latestPartition = partition;
    }
    return latest;
  }
}
