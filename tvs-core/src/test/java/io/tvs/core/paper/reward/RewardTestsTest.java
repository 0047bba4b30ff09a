package io.tvs.core.paper.reward;

import static io.tvs.core.Fixtures.blocks;
import static io.tvs.core.Fixtures.cloud;
import static io.tvs.core.Fixtures.context;
import static io.tvs.core.Fixtures.untransformed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardRequest;
import io.tvs.api.spi.RewardTest;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RewardTestsTest {
  private static final Partition HALVES = blocks(20, 20);

  private static double[] pValues(
      RewardTest.Session session, Representation data, double level, int... features) {
    return session.pValues(RewardRequest.of(data, features, HALVES, level, new Seed(1)));
  }

  private static RewardTest.Session robust(int corrupted) {
    return new RobustMmdTest().open(context(Map.of("robust-mmd.corrupted", "" + corrupted)));
  }

  /** Returns the moments law's p-value of one column, standardised and then mapped. */
  private static double direct(Matrix data, int column, DoubleUnaryOperator map, double margin) {
    double[] values = data.transposed().row(column);
    Vectors.centre(values);
    double spread = Math.sqrt(Vectors.dot(values, values) / values.length);
    Arrays.setAll(values, i -> map.applyAsDouble(values[i] / spread));
    Vectors.centre(values);
    FloatMatrix row = FloatMatrix.zeros(1, values.length);
    Vectors.narrow(values, row.values(), 0);
    return new ExactMoments(HALVES).pValues(row, margin)[0];
  }

  private static Matrix shifted(double shift) {
    Matrix data = cloud(40, 1, 2);
    Arrays.setAll(data.values(), i -> 100 + 7 * (data.get(i, 0) + shift * HALVES.label(i)));
    return data;
  }

  @Test
  void eachFeatureGetsItsOwnPValueAcrossBlocksRoundsAndNewData() {
    RewardTest.Session session = new MeanDifferenceTest().open(context(Map.of()));
    for (int seed = 1; seed <= 2; seed++) {
      Matrix data = cloud(40, 300, seed);
      Representation view = untransformed(data);
      for (int[] features : List.of(new int[] {7, 250}, Vectors.range(300), new int[] {3})) {
        assertArrayEquals(
            Arrays.stream(features).mapToDouble(j -> direct(data, j, x -> x, 0)).toArray(),
            pValues(session, view, 0.05, features),
            1e-5);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void theRobustTestBoundsValuesAndAllowsTwiceWhatEachCorruptSampleCouldDo(int corrupted) {
    Matrix data = shifted(1.5);
    double expected =
        direct(
            data,
            0,
            NormalDistribution.of(0, 1)::cumulativeProbability,
            2 * corrupted * Math.sqrt(1 / 40.0));
    assertEquals(
        expected, pValues(robust(corrupted), untransformed(data), 1e-6, 0)[0], 1e-3 * expected);
  }

  @Test
  void theRobustTestShufflesAtAnOrdinaryLevel() {
    assertEquals(0.01, pValues(robust(1), untransformed(shifted(10)), 0.05, 0)[0], 1e-12);
    assertEquals(1, pValues(robust(10), untransformed(shifted(10)), 0.05, 0)[0], 1e-12);
  }
}
