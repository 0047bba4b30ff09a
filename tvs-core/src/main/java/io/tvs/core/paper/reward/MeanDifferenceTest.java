package io.tvs.core.paper.reward;

import io.tvs.api.spi.Context;
import io.tvs.api.spi.RewardTest;
import java.util.function.DoubleUnaryOperator;

/** The greedy method's test: the between-cluster sum of squares against its permutation law. */
public final class MeanDifferenceTest implements RewardTest {
  @Override
  public String id() {
    return "mean-difference";
  }

  @Override
  public String description() {
    return "Permutation test of cluster means, with fine p-values from the law's exact moments";
  }

  @Override
  public Session open(Context context) {
    FeatureRows rows = new FeatureRows(DoubleUnaryOperator.identity());
    return request -> {
      ExactMoments law = new ExactMoments(request.partition());
      return rows.pValues(request, context.workers(), block -> law.pValues(block, 0));
    };
  }
}
