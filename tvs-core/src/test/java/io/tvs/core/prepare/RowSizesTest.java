package io.tvs.core.prepare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.core.Fixtures;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.numerics.support.components.Scalings;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowSizesTest {
  private static Preprocessing chosen(Matrix data) {
    return Fixtures.scaled(Dataset.of(data), 2).scale().kind();
  }

  /** Poisson counts of one type, with every {@code every}-th row shallower by a factor. */
  private static Matrix counts(int every, double factor) {
    SplittableRandom random = new SplittableRandom(1);
    return Fixtures.table(
        200,
        200,
        (i, j, x) -> {
          double left = Math.exp(j / 40.0 - 2) / (i % every == 0 ? factor : 1);
          int count = -1;
          for (; left > 0; count++) {
            left -= random.nextExponential();
          }
          return count;
        });
  }

  @ParameterizedTest
  @CsvSource({"2,6,THINNED", "2,2,COUNTS", "25,6,COUNTS"})
  void countsAreThinnedIfManyAreFarShallower(int every, double factor, Preprocessing kind) {
    assertEquals(kind, chosen(counts(every, factor)));
  }

  @Test
  void thinningLeavesDeepAndShallowRowsTheSameMeansWhateverTheStorage() {
    Matrix raw = counts(2, 6);
    Preprocessor thinning =
        Preprocessor.fit(
            Preprocessing.THINNED, raw, raw.moments(Workers.serial()), Workers.serial());
    double[] cells = Fixtures.cells(thinning.apply(raw, Workers.serial()));
    assertArrayEquals(cells, Fixtures.cells(thinning.apply(Nonzeros.whole(raw), Workers.serial())));
    double[] sums = new double[2];
    IntStream.range(0, cells.length).forEach(e -> sums[e / 200 % 2] += cells[e]);
    assertEquals(1, sums[0] / sums[1], 0.02);
  }

  @Test
  void aProfileHasNoLevelOrSizeAndLeavesConstantColumnsOut() {
    Matrix raw =
        Matrix.of(
            new double[] {1, 2, 3, 0},
            new double[] {40, 60, 80, 0},
            new double[] {0.1, 0.1, 0.1, 0});
    double end = Math.sqrt(0.5);
    assertArrayEquals(
        new double[] {-end, 0, end, 0, -end, 0, end, 0, 0, 0, 0, 0},
        Fixtures.cells(
            Preprocessor.fit(
                    Preprocessing.PROFILE, raw, raw.moments(Workers.serial()), Workers.serial())
                .apply(raw, Workers.serial())),
        1e-12);
  }

  @Test
  void aLevelIsTakenOutUnlessItIsWhatPartsTheClusters() {
    Matrix level = Fixtures.cloud(240, 1, 5);
    assertEquals(
        Preprocessing.PROFILE,
        chosen(
            Fixtures.table(
                240, 16, (i, j, x) -> x + 6 * level.get(i, 0) + (j % 4 == i % 4 ? 3 : 0))));
    assertEquals(Preprocessing.NONE, chosen(Fixtures.table(240, 16, (i, j, x) -> x + 4 * (i % 4))));
  }

  @Test
  void sparseRowsOfUnitLengthAreWordsWithoutTheCommonestAndTheRarest() {
    Matrix weights =
        Scalings.directions(
            Fixtures.table(
                100,
                80,
                (i, j, x) ->
                    (j == 2 ? i == 0 : j == 0 || (i + j) % 10 == 0) ? 1 + Math.abs(x) : 0));
    Preprocessor learnt = Fixtures.scaled(Dataset.of(weights), 2).preprocessor();
    assertEquals(Preprocessing.TFIDF, learnt.kind());
    assertArrayEquals(
        new double[] {0, Math.log(10) / Math.log(2), 0}, Arrays.copyOf(learnt.scale(), 3), 1e-12);
    Vectors.scale(weights.values(), 1.1);
    assertNotEquals(Preprocessing.TFIDF, chosen(weights));
  }

  @Test
  void countsAreNotThinnedIfTheDeepSamplesAreAnotherType() {
    Matrix counts = counts(2, 6);
    assertEquals(
        Preprocessing.COUNTS,
        chosen(
            Fixtures.table(
                counts.rows(),
                counts.columns(),
                (i, j, x) -> counts.get(i, i % 2 == 0 && j >= 150 ? 349 - j : j))));
  }
}
