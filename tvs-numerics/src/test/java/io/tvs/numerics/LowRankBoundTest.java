package io.tvs.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.internal.JavaLinearAlgebra;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LowRankBoundTest {
  private static final LinearAlgebra.Kernels KERNELS = new JavaLinearAlgebra().open();

  @Test
  void isTightForClustersFarApart() {
    Simulation.Draw draw = Simulation.of(15, 14, 900, 400, 700).draw(new Seed(1));
    Matrix points = Points.centred(draw.matrix());
    assertEquals(
        1,
        LowRankBound.of(points, draw.truth(), KERNELS)
            / Points.betweenSquares(points, draw.truth()),
        1e-7);
  }

  @Test
  void holdsForEveryPartitionWhateverPartitionItIsBuiltFrom() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 20; trial++) {
      Matrix points = Points.centred(Matrix.wrap(9, 2, random.doubles(18).toArray()));
      List<Partition> all =
          IntStream.range(1, 1 << 8)
              .mapToObj(
                  mask -> Partition.of(IntStream.range(0, 9).map(i -> (mask >> i) & 1).toArray()))
              .toList();
      double best =
          all.stream()
              .mapToDouble(partition -> Points.betweenSquares(points, partition))
              .max()
              .orElseThrow();
      assertTrue(
          all.stream().allMatch(partition -> LowRankBound.of(points, partition, KERNELS) >= best));
    }
  }
}
