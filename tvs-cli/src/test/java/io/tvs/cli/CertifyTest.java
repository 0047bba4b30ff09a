package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Certificate;
import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.Wording;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.SdpSolution;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.simulation.Simulation;
import io.tvs.numerics.support.solver.BlockBound;
import io.tvs.report.text.CertificateText;
import io.tvs.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class CertifyTest {
  private static final Context CONTEXT = Fixtures.context(Map.of());

  @TempDir Path folder;

  private static Matrix overlapping(int each, int clusters) {
    int[] sizes = new int[clusters];
    Arrays.fill(sizes, each);
    return Simulation.of(5 * clusters, 4, sizes).draw(new Seed(1)).matrix();
  }

  @ParameterizedTest
  @ValueSource(strings = {"admm", "burer-monteiro", "sketch-lift"})
  void noPartitionBeatsTheBoundOfAnySolversBlocks(String solver) {
    Context context = Fixtures.context(Map.of("solver", solver));
    for (int seed = 0; seed < 16; seed++) {
      int k = 2 + seed % 2;
      Matrix points = Fixtures.gaussian(13 - k - seed % 3, 1 + seed % 4, seed);
      // Odd seeds deal the blocks by a poor partition, which may loosen the bound but not break it.
      Partition dealer =
          seed % 4 < 2
              ? KMeans.fit(points, k, 3, new Seed(seed))
              : Partition.of(IntStream.range(0, points.rows()).map(i -> i % k).toArray());
      BlockBound bound = BlockBound.of(points, dealer, k + 1, context, new Seed(seed));
      assertEquals(solver, bound.solver());
      assertTrue(
          bound.upperBound() >= Fixtures.bestByBruteForce(points, k) * (1 - 1e-10), "seed " + seed);
      assertTrue(bound.upperBound() <= Points.totalSquares(points), "seed " + seed);
    }
  }

  @Test
  void copiesOfOneBlockLoseNothing() {
    // Each of four values appears six times. A block of all four has the least sum of squares 1.
    Matrix points =
        Matrix.wrap(
            24, 1, IntStream.range(0, 24).mapToDouble(i -> i % 2 + 10 * (i / 12)).toArray());
    BlockBound bound =
        BlockBound.of(
            points,
            Partition.of(IntStream.range(0, 24).map(i -> i / 12).toArray()),
            4,
            CONTEXT,
            new Seed(1));
    assertEquals(6, Points.totalSquares(points) - bound.upperBound(), 0.3);
  }

  @Test
  void theBoundIsUsefulUnbeatenAndTheSameOnAnyThreads() {
    Matrix points = overlapping(400, 3);
    Partition best = KMeans.fit(points, 3, 30, new Seed(2));
    BlockBound bound = BlockBound.of(points, best, 60, CONTEXT, new Seed(1));
    double gap =
        new Certificate(
                "",
                Points.totalSquares(points),
                Points.betweenSquares(points, best),
                bound.upperBound(),
                true,
                0)
            .gap();
    assertTrue(gap > 0 && gap < 0.1, "gap " + gap);
    List<Integer> done = Collections.synchronizedList(new ArrayList<>());
    try (Workers three = Workers.of(3, () -> false)) {
      Context context =
          Context.of(CONTEXT.plugins(), Map.of(), three, (stage, count, total) -> done.add(count));
      assertEquals(bound, BlockBound.of(points, best, 60, context, new Seed(1)));
    }
    assertEquals(IntStream.rangeClosed(1, 20).boxed().toList(), done.stream().sorted().toList());
  }

  @Test
  void eachSplitOfATreeIsCertifiedOnAllTheRowsOfItsGroup() {
    // Thirty factors of the first 2400 rows hide the two types of the last 200 from the root.
    Matrix factors = Fixtures.gaussian(2600, 30, 3);
    Matrix data = Fixtures.gaussian(2600, 80, 1);
    for (int i = 0; i < 2600; i++) {
      for (int j = 0; j < 80; j++) {
        data.add(
            i,
            j,
            i < 2400
                ? (j < 60 ? 3 * factors.get(i, j / 2) : 0)
                : j >= 70 ? 12 : j >= 60 && i >= 2500 ? 2.5 : 0);
      }
    }
    SparseClustering.Builder builder =
        SparseClustering.builder().clusters(3).preprocessing(Preprocessing.NONE);
    Clustering plain = builder.build().fit(Dataset.of(data));
    Clustering proven = builder.certify().build().fit(Dataset.of(data));
    assertEquals(plain.partition(), proven.partition());
    assertEquals(plain.model(), proven.model());
    assertTrue(plain.certificates().get(0).rows() < 2600);
    assertEquals(
        List.of("[1, 2, 3] 2600", "[2, 3] 200"),
        proven.certificates().stream()
            .map(split -> split.clusters() + " " + split.rows())
            .toList());
    assertTrue(
        CertificateText.of(proven, Wording.LIBRARY).startsWith("at each of the 2 splits"),
        CertificateText.of(proven, Wording.LIBRARY));
  }

  @Test
  void aLooseBoundIsNotPrintedAndCertifyTightensIt() throws IOException {
    Cli.succeed(
        "simulate", "--sizes", "150,150,150,150", "-p", 20, "--separation", 3.5, "--out", folder);
    Object[] run = {"cluster", folder + "/x.csv", "-k", 14, "--out", folder + "/out", "--certify"};
    String quick = Cli.succeed(Arrays.copyOf(run, 6)).out();
    assertTrue(quick.contains("too loose to say much; --certify"), quick);
    assertTrue(Files.readString(folder.resolve("out/report.html")).contains("--certify"));
    assertTrue(Cli.succeed(run).out().contains("no partition is more than"));
    assertEquals(600, Cli.json(folder.resolve("out/summary.json")).at("/certificate/rows").asInt());
  }

  @Test
  void solveKeepsItsUpperBoundAndGainsAGap() {
    Cli.succeed("simulate", "--sizes", "300,300,300", "-p", 15, "--separation", 3, "--out", folder);
    JsonNode quick =
        JsonMapper.shared().readTree(Cli.succeed("solve", folder + "/x.csv", "-k", 3).out());
    JsonNode proven =
        JsonMapper.shared()
            .readTree(Cli.succeed("solve", folder + "/x.csv", "-k", 3, "--certify").out());
    assertEquals(quick.get("upper_bound"), proven.get("upper_bound"));
    assertEquals(quick.get("labels"), proven.get("labels"));
    assertTrue(proven.get("gap").asDouble() < quick.get("gap").asDouble());
  }

  @Test
  void aSolutionOfOtherDataIsRefused() {
    SparseClustering two = SparseClustering.builder().build();
    SdpSolution solution = two.solve(Dataset.of(Fixtures.gaussian(9, 2, 1)), 0.01);
    assertThrows(
        InputException.class,
        () -> two.certificate(Dataset.of(Fixtures.gaussian(8, 2, 1)), solution));
  }
}
