package io.tvs.core.choose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.core.Fixtures;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusterCountTest {
  @Test
  void theLabelsThatAreKeptAreThoseOfTheBestScores() {
    Matrix data = Fixtures.types(Fixtures.blocks(30, 30, 30, 30, 30, 30, 30, 30), 50, 5);
    ClusterCount count =
        ClusterCount.choose(Fixtures.embeddings(data, Preprocessing.NONE, 2), 2, 1);
    List<Boolean> kept =
        count.withLabels(k -> Fixtures.blocks(1, k), 2).tried().stream()
            .sorted(Comparator.comparingDouble(one -> -one.score()))
            .map(one -> one.partition().isPresent())
            .toList();
    assertEquals(8, count.clusters());
    assertTrue(kept.size() > 6, kept.toString());
    assertEquals(IntStream.range(0, kept.size()).mapToObj(place -> place < 3).toList(), kept);
  }

  @Test
  void aDoublingOfTheClassesMustExplainAThirdOfWhatManyDo() {
    assertTrue(ClassCount.score(0.84, 1, 4) > ClassCount.score(0.5, 1, 2));
    assertTrue(ClassCount.score(0.83, 1, 4) < ClassCount.score(0.5, 1, 2));
  }
}
