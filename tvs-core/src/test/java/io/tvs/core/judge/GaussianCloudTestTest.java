package io.tvs.core.judge;

import static io.tvs.core.Fixtures.blocks;
import static io.tvs.core.Fixtures.cloud;
import static io.tvs.core.Fixtures.embeddings;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaussianCloudTestTest {
  @ParameterizedTest
  @CsvSource({"1.14, false", "1.16, true"})
  void aScoreMustLeadTheMeanOfFourClouds(double observed, boolean clear) {
    double[] clouds = {1.1, 0.9, 1.2, 0.8};
    assertEquals(
        clear, GaussianCloudTest.isClear(GaussianCloudTest.lead(observed, c -> clouds[c])));
  }

  @ParameterizedTest
  @CsvSource({"1.34, 4", "1.36, 1"})
  void aLargeLeadNeedsOnlyOneCloud(double observed, int expected) {
    List<Integer> asked = new ArrayList<>();
    assertTrue(
        GaussianCloudTest.isClear(
            GaussianCloudTest.lead(
                observed,
                c -> {
                  asked.add(c);
                  return 1;
                })));
    assertEquals(IntStream.range(0, expected).boxed().toList(), asked);
  }

  @Test
  void aCloudIsCentredAndUncorrelatedWithTheGivenVariances() {
    Matrix axes = GaussianCloudTest.cloud(new double[] {9, 2}, 50, new Seed(1)).transposed();
    assertEquals(0, Vectors.sum(axes.row(0)), 1e-9);
    assertEquals(0, Vectors.dot(axes.row(0), axes.row(1)), 1e-9);
    assertArrayEquals(
        new double[] {9, 2}, axes.transposed().moments(Workers.serial()).variance(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"0, false", "8, true"})
  void twoHeapsAreClearAndOneCloudIsNot(double shift, boolean clear) {
    Matrix points = cloud(100, 4, 1);
    IntStream.range(0, 50).forEach(i -> points.add(i, 0, shift));
    assertEquals(
        clear,
        GaussianCloudTest.isClear(
            embeddings(points, Preprocessing.NONE, 2), blocks(50, 50), new Seed(1)));
  }
}
