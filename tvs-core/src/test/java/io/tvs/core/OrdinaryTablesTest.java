package io.tvs.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.CountEvidence;
import io.tvs.api.CountRule;
import io.tvs.api.Dataset;
import io.tvs.api.Marker;
import io.tvs.api.Partition;
import io.tvs.numerics.Scores;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole fits of tables of numbers, ratings and categories. */
class OrdinaryTablesTest {
  private static final int ROWS = 600;
  private static final Partition TRUTH =
      Partition.of(IntStream.range(0, ROWS).map(i -> i % 3).toArray());
  private static final Dataset TABLE = MixedTable.threeClasses(ROWS, 1).withPlaces().dataset();
  private static final Clustering FREE = builder().chooseClusters().build().fit(TABLE);

  private static SparseClustering.Builder builder() {
    return SparseClustering.builder().threads(1);
  }

  private static Set<String> named(Clustering result) {
    return result.selectedFeatures().stream()
        .map(name -> name.replaceFirst("=.*", ""))
        .collect(Collectors.toSet());
  }

  @Test
  void columnsThatRestateEachOtherMakeNoSegment() {
    assertEquals(Optional.of(CountRule.LATENT_CLASSES), FREE.run().countRule());
    assertTrue(Scores.accuracy(TRUTH, FREE.partition()) > 0.98);
    assertEquals(Set.of("m0", "m1", "m2", "r0", "r1", "r2", "c0", "c1", "c2"), named(FREE));
    assertTrue(FREE.structure().found());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void norAreTheyStructure(int seed) {
    MixedTable noise = new MixedTable(ROWS, seed).withPlaces();
    IntStream.range(0, 6).forEach(j -> noise.number("m" + j, (i, r) -> r.nextGaussian()));
    assertFalse(builder().clusters(3).build().fit(noise.dataset()).structure().found());
  }

  @Test
  void amongHundredsOfIdleColumnsTheFewThatMatterAreNamed() {
    MixedTable table = MixedTable.threeClasses(ROWS, 2);
    IntStream.range(0, 500)
        .forEach(
            j -> table.number("idle" + j, (i, r) -> j % 2 == 0 ? r.nextGaussian() : r.nextInt(2)));
    Clustering result = builder().clusters(3).build().fit(table.dataset());
    assertTrue(Scores.accuracy(TRUTH, result.partition()) > 0.98);
    assertTrue(
        named(result).size() <= 11 && named(result).containsAll(named(FREE)),
        named(result).toString());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theLabelsForAnotherKAreThoseOfAFitWithIt(boolean ofTable) {
    Dataset data =
        ofTable ? TABLE : Dataset.of(Fixtures.types(Fixtures.blocks(40, 40, 40, 40), 60, 4));
    List<CountEvidence> labelled =
        builder().chooseClusters().build().fit(data).counts().stream()
            .filter(one -> one.partition().isPresent())
            .toList();
    assertEquals(3, labelled.size());
    labelled.forEach(
        one ->
            assertEquals(
                builder().clusters(one.clusters()).build().fit(data).partition(),
                one.partition().orElseThrow()));
  }

  @Test
  void aLevelThatTheFitNeverSawLeavesTheOtherColumnsToDecide() {
    MixedTable later = new MixedTable(3, 1).withPlaces();
    for (int c = 0; c < 3; c++) {
      int own = c;
      later
          .number("m" + c, (i, r) -> i == own ? 2.5 : 0)
          .number("r" + c, (i, r) -> i == own ? 4.0 : 2)
          .category("c" + c, (i, r) -> "new");
    }
    int[] usual =
        IntStream.range(0, 3)
            .map(c -> FREE.labels()[FREE.partition().members(FREE.partition().label(c))[0]])
            .toArray();
    assertArrayEquals(usual, FREE.model().predict(later.dataset()).labels());
  }

  @Test
  void levelsThatDifferInCaseAloneStayApartIfTheyAreGenotypes() {
    List<String> genotypes = List.of("AA", "Aa", "aa");
    MixedTable table = new MixedTable(ROWS, 1);
    IntStream.range(0, 5)
        .forEach(
            j ->
                table.category(
                    "g" + j, (i, r) -> genotypes.get(r.nextInt(4) == 0 ? r.nextInt(3) : i % 3)));
    Clustering result = builder().clusters(3).build().fit(table.dataset());
    assertArrayEquals(result.labels(), result.model().predict(table.dataset()).labels());
  }

  @Test
  void rareLevelsAreOneInTheFitAndInTheModel() {
    Dataset data =
        MixedTable.threeClasses(1500, 1)
            .category("zip", (i, r) -> i % 2 == 0 ? "common" + i % 3 : "rare" + i)
            .dataset();
    Clustering result = builder().clusters(3).build().fit(data);
    assertEquals(
        List.of("(other)", "common0", "common1", "common2"), result.data().categories().get("zip"));
    assertTrue(
        result.notes().toString().contains("750 of the 753 in 'zip'"), result.notes().toString());
    assertArrayEquals(result.labels(), result.model().predict(data).labels());
  }

  @Test
  void eachSegmentLeadsWithAMarkerOfItsOwnAndNamesACategoryOnce() {
    Map<Integer, List<String>> markers =
        FREE.markers().stream()
            .collect(
                Collectors.groupingBy(
                    Marker::cluster, Collectors.mapping(Marker::feature, Collectors.toList())));
    markers.values().forEach(own -> assertEquals(own.size(), Set.copyOf(own).size()));
    assertEquals(
        3,
        FREE.markers().stream()
            .filter(one -> one.feature().equals(markers.get(one.cluster()).get(0)))
            .map(one -> one.feature() + one.level())
            .distinct()
            .count());
  }

  @Test
  void aMarkerWhoseMeansContradictItIsLeftOut() {
    // The first class is mostly lower, and a few huge values put its mean above the others'.
    Dataset data =
        MixedTable.threeClasses(ROWS, 1)
            .number(
                "spend",
                (i, r) -> Math.exp(r.nextGaussian() + (i % 3 > 0 ? 2 : i % 30 == 0 ? 6 : 0)))
            .dataset();
    List<Marker> markers = builder().clusters(3).build().fit(data).markers();
    assertFalse(markers.isEmpty());
    markers.forEach(
        one -> assertTrue(one.effectSize() * (one.inside() - one.outside()) > 0, one.toString()));
  }
}
