package io.tvs.core.divide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.MethodRequest;
import io.tvs.core.Fixtures;
import io.tvs.numerics.Scores;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SplitLoopTest {
  @Test
  void aRowBetweenTwoPartsGoesToTheLargerMoreOften() {
    Partition truth = Fixtures.blocks(5700, 300);
    Matrix data = Fixtures.table(6000, 4, (i, j, x) -> x + 1.6 * truth.label(i));
    MethodRequest request =
        new MethodRequest(
            data,
            data.moments(Workers.serial()),
            Preprocessing.NONE,
            2,
            1,
            Optional.empty(),
            new Seed(1),
            Fixtures.context(Map.of()));
    Partition parts = new SplitLoop(request, data, truth, new Seed(1)).run().parts();
    // At 3.2 standard deviations the Bayes rule errs on 0.019, and the midpoint on 0.055.
    assertEquals(0.981, Scores.accuracy(truth, parts), 0.01);
  }
}
