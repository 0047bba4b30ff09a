package io.tvs.core.paper.select;

import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.SelectorRequest;
import io.tvs.api.spi.SelectorRound;
import io.tvs.numerics.Scores;
import java.util.Arrays;

/**
 * The rule of the authors' code: keep a feature if |x̄₁ − x̄₂|·√(n₁n₂/n) passes √(2 log p). The
 * square of that statistic is the between-cluster sum of squares, which serves for any K.
 */
final class UniversalThreshold implements Selector.Session {
  private final SelectorRequest request;
  private Selection latest;

  UniversalThreshold(SelectorRequest request) {
    this.request = request;
    latest = Selection.of(new int[0], request.columns());
  }

  @Override
  public int[] next(SelectorRound round) {
    double[] between =
        Scores.betweenSquares(
            round.data().values(),
            round.data().moments(),
            round.partition(),
            request.context().workers());
    double bar = 2 * Math.log(request.eligible().length);
    latest =
        Selection.of(
            Arrays.stream(request.eligible()).filter(j -> between[j] > bar).toArray(),
            request.columns());
    return latest.features().clone();
  }

  @Override
  public Selection conclude() {
    return latest;
  }
}
