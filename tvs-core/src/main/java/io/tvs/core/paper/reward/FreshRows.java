package io.tvs.core.paper.reward;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.InputValues;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardRequest;
import io.tvs.api.spi.RewardTest;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.stream.IntStream;

/**
 * Runs a test on other rows in each round, where the rows are many. On the same rows, a feature of
 * noise that passes once by chance passes every time, and its posterior tends to 1.
 */
public record FreshRows(RewardTest test) implements RewardTest {
  /** With fewer rows than this, a sample of them would cost too much of the test's power. */
  private static final int LEAST_ROWS = 2000;

  /** Two rounds then share so few rows that their p-values are nearly independent. */
  private static final double SHARE = 0.1;

  /** A small cluster gives at least this many rows, or all that it has. */
  private static final int LEAST_EACH = 200;

  @Override
  public String id() {
    return test.id();
  }

  @Override
  public String description() {
    return test.description();
  }

  @Override
  public Session open(Context context) {
    Session session = test.open(context);
    return request -> session.pValues(sampled(request));
  }

  private static RewardRequest sampled(RewardRequest request) {
    Partition all = request.partition();
    if (all.samples() <= LEAST_ROWS) {
      return request;
    }
    double share = Math.max(SHARE, (double) LEAST_ROWS / all.samples());
    Seed seed = request.seed().split("rows");
    int[] rows =
        IntStream.range(0, all.samples())
            .filter(
                i ->
                    seed.uniform(i) < Math.max(share, (double) LEAST_EACH / all.size(all.label(i))))
            .toArray();
    return new RewardRequest(
        new Part(request.data(), rows, RowSubset.of(request.data().values(), rows)),
        InputValues.of(() -> RowSubset.of(request.input().values(), rows)),
        request.features(),
        Labels.of(all).subset(rows).partition(),
        request.level(),
        request.seed());
  }

  /** Some rows, with the moments and scales of them all. */
  private record Part(Representation whole, int[] rows, DataMatrix values)
      implements Representation {
    @Override
    public ColumnMoments moments() {
      return whole.moments();
    }

    @Override
    public double scale(int column) {
      return whole.scale(column);
    }

    @Override
    public Projection projection(int[] selected) {
      return whole.projection(selected);
    }

    @Override
    public Matrix factor(int[] selected) {
      return whole.factor(selected).gatherRows(rows, Workers.serial());
    }
  }
}
