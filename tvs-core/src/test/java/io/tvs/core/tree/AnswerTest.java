package io.tvs.core.tree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.Fixtures;
import io.tvs.core.SparseClustering;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The clusters of every sample, in their final numbering. */
class AnswerTest {
  private static final Partition TRUTH =
      Partition.of(IntStream.range(0, 90).map(i -> i % 3).toArray());

  /** Row 0 is wild and nearest the third type, and row 90 repeats row 1. */
  private static Dataset troubled() {
    Matrix types = Fixtures.types(TRUTH, 40, 5);
    return Dataset.of(
        Fixtures.table(
            91, 40, (i, j, x) -> i == 0 ? j / 5 == 2 ? 90 : 9 * x : types.get(i == 90 ? 1 : i, j)));
  }

  @Test
  void samplesSetAsideCountInTheNumberingThatEveryOutputShares() {
    Clustering result = Fixtures.builder().clusters(3).views(2).build().fit(troubled());
    assertEquals(
        List.of(Flag.OUTLIER, Flag.DUPLICATE),
        List.of(result.flags().get(0), result.flags().get(90)));
    assertArrayEquals(new int[] {1, 2, 1, 3}, Arrays.copyOf(result.labels(), 4));
    assertEquals(2, result.labels()[90]);
    assertArrayEquals(result.labels(), result.model().predict(troubled()).labels());
    assertEquals(30 / 89.0, result.confidence()[0], 1e-12);
    assertEquals(result.confidence()[1], result.confidence()[90]);
    assertEquals(
        List.of(2, 1, 0),
        IntStream.rangeClosed(1, 3)
            .mapToObj(
                c ->
                    result.markers().stream()
                            .filter(marker -> marker.cluster() == c)
                            .findFirst()
                            .orElseThrow()
                            .column()
                        / 5)
            .toList());
    Partition other = result.views().get(1).partition();
    assertEquals(other.label(1), other.label(90));
  }

  @Test
  void theMethodAloneLabelsThemToo() {
    SparseClustering clustering = Fixtures.builder().clusters(3).build();
    MethodResult result = clustering.cluster(troubled());
    assertEquals(clustering.fit(troubled()).partition(), result.partition());
    assertEquals(result.partition(), result.solution().orElseThrow().partition());
  }

  @Test
  void anotherMethodGetsKChosenAndItsOwnLabelsKept() {
    Clustering result =
        Fixtures.builder()
            .method("greedy")
            .chooseClusters()
            .build()
            .fit(Dataset.of(Fixtures.types(TRUTH, 15, 6)));
    assertEquals(TRUTH, result.partition());
    assertEquals(
        Optional.of(TRUTH),
        result.counts().stream()
            .filter(one -> one.clusters() == 3)
            .findAny()
            .orElseThrow()
            .partition());
    assertFalse(result.run().details().containsKey("decided_by_start"));
  }
}
