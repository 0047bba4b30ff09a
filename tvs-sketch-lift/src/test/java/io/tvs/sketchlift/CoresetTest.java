package io.tvs.sketchlift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.tests.Fixtures;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoresetTest {
  private static final int ROWS = 20_000;
  private static final Partition ROUGH =
      Partition.of(IntStream.range(0, ROWS).map(i -> i < 40 ? 0 : 1).toArray());

  /** A cloud, a rare cluster of 40 rows, and a last row far out. */
  private static Matrix points() {
    Matrix points = Fixtures.gaussian(ROWS, 2, 1);
    IntStream.range(0, 40).forEach(i -> points.add(i, 0, 30));
    points.add(ROWS - 1, 1, 100);
    return points;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void theWeightedRowsHaveTheSizesAndTheSquaresOfAllTheRows(long seed) {
    Matrix points = points();
    Coreset coreset = Coreset.of(points, ROUGH, 3000, new Seed(seed));
    double[] sizes = new double[2];
    double squares = 0;
    for (int s = 0; s < coreset.rows().length; s++) {
      int row = coreset.rows()[s];
      sizes[ROUGH.label(row)] += coreset.weights()[s];
      squares += coreset.weights()[s] * Vectors.dot(points.row(row), points.row(row));
    }
    assertEquals(40, sizes[0], 1e-9);
    assertEquals(ROWS - 40, sizes[1], 0.06 * ROWS);
    assertEquals(1, squares / Vectors.dot(points.values(), points.values()), 0.04);
  }

  @Test
  void aFarRowIsKeptAndStandsForItselfAlone() {
    Coreset coreset = Coreset.of(points(), ROUGH, 300, new Seed(1));
    int last = coreset.rows().length - 1;
    assertEquals(ROWS - 1, coreset.rows()[last]);
    assertEquals(1, coreset.weights()[last]);
    assertTrue(last < 300, "rows: " + last);
  }
}
