package io.tvs.core.paper.reward;

import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.RewardTest;
import java.util.Arrays;
import java.util.List;

/**
 * The paper's robust permutation test. Values are bounded by Φ(x / s), and the statistic is Λ = √Σₖ
 * nₖ(mₖ − m)², a multiple of the paper's |m₁ − m₂| when K = 2. Changing one sample moves Λ by at
 * most √(1/n_min − 1/n), so a margin of 2r times that keeps the level when r samples are corrupt.
 */
public final class RobustMmdTest implements RewardTest {
  @Override
  public String id() {
    return "robust-mmd";
  }

  @Override
  public String description() {
    return "Permutation test of bounded values, valid when some samples are corrupt";
  }

  @Override
  public List<Option> options() {
    return List.of(new Option("corrupted", "1", "r: how many samples may be arbitrarily wrong"));
  }

  @Override
  public Session open(Context context) {
    int corrupted = context.options(this).integer("corrupted", 0);
    FeatureRows rows = new FeatureRows(BoundedTransform::apply);
    return request -> {
      Partition partition = request.partition();
      double margin = 2 * corrupted * sensitivity(partition);
      PermutationLaw law =
          Permutations.affordable(partition, request.level())
              ? new Permutations(partition, request.level(), request.seed(), context.kernels())
              : new ExactMoments(partition);
      return rows.pValues(request, context.workers(), block -> law.pValues(block, margin));
    };
  }

  static double sensitivity(Partition partition) {
    return Math.sqrt(
        1.0 / Arrays.stream(partition.sizes()).min().orElseThrow() - 1.0 / partition.samples());
  }
}
