package io.tvs.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.model.fitted.FittedModel;
import io.tvs.model.prepare.Correction;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DisguisesTest {
  @Test
  void longClustersSideBySideAreFound() {
    Matrix rods =
        Fixtures.table(300, 6, (i, j, x) -> j == 0 ? 14 * x : x + (j == 1 ? 7 * (i / 100) : 0));
    Matrix turned =
        Fixtures.table(300, 6, (i, j, x) -> rods.get(i, j) - Vectors.sum(rods.row(i)) / 3);
    assertTrue(
        Scores.accuracy(
                Fixtures.blocks(100, 100, 100),
                Fixtures.builder()
                    .clusters(3)
                    .set("auto.divide", "false")
                    .build()
                    .fit(Dataset.of(turned))
                    .partition())
            > 0.97);
  }

  @Test
  void batchesOfDocumentsThatUseMostWordsAreScaledAndNotShifted() {
    Matrix counts =
        Fixtures.table(
            120,
            60,
            (i, j, x) ->
                Math.max(0, Math.rint(x + (j % 2 == i % 2 ? 2 : 0) + (j % 3 == i % 3 ? 1 : 0))));
    Clustering result =
        Fixtures.builder()
            .preprocessing(Preprocessing.TFIDF)
            .build()
            .fit(
                Dataset.of(counts)
                    .withBatches(IntStream.range(0, 120).mapToObj(i -> "b" + i % 3).toList()));
    assertEquals(
        Correction.SCALE,
        FittedModel.partsOf(result.model()).batches().orElseThrow().effects().correction());
    assertEquals(
        Partition.of(IntStream.range(0, 120).map(i -> i % 2).toArray()), result.partition());
  }
}
