package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.SparseMatrix;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.simulation.Simulation;
import io.tvs.tests.Fixtures;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The solvers for many samples, and the choice among solvers. */
class ScaleTest {
  private static SdpSolution sketchLift(Matrix points, Map<String, String> settings) {
    Context context = Fixtures.context(settings);
    return context
        .plugins()
        .get(SdpSolver.class, "sketch-lift")
        .open(context)
        .solve(SdpProblem.of(points, 2, 1e-3, new Seed(1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"admm", "burer-monteiro"})
  void aClusterOfOnePercentSurvivesASketch(String inner) {
    Simulation.Draw draw = Simulation.of(5, 12, 9900, 100).draw(new Seed(1));
    assertEquals(
        draw.truth(),
        sketchLift(draw.matrix(), Map.of("sketch-lift.solver", inner, "sketch-lift.size", "60"))
            .partition());
  }

  @Test
  void thePlainVariantLabelsEveryRow() {
    Simulation.Draw draw = Simulation.of(10, 4, 3000, 2000).draw(new Seed(1));
    Partition found =
        sketchLift(
                draw.matrix(), Map.of("sketch-lift.weighted", "false", "sketch-lift.rounds", "1"))
            .partition();
    assertEquals(draw.bayesAccuracy(), Scores.accuracy(found, draw.truth()), 0.005);
  }

  @Test
  void sketchLiftDoesNotSolveItsOwnSketches() {
    assertTrue(
        assertThrows(
                InputException.class,
                () ->
                    sketchLift(
                        Fixtures.gaussian(9, 2, 1), Map.of("sketch-lift.solver", "sketch-lift")))
            .getMessage()
            .contains("needs another solver"));
  }

  @ParameterizedTest
  @CsvSource({"100,admm", "1500,burer-monteiro", "30000,sketch-lift"})
  void autoPicksBySizeAndSaysWhy(int samples, String solver) {
    Clustering result =
        SparseClustering.builder()
            .method("sdp")
            .build()
            .fit(
                Dataset.of(
                    Simulation.of(20, 6, samples / 2, samples / 2).draw(new Seed(1)).matrix()));
    assertEquals(solver, result.run().details().get("solver"));
    assertTrue(result.run().details().get("solver_reason").contains("samples"));
  }

  @Test
  void sparseDataGiveTheResultOfTheirDenseCopy() {
    Matrix dense = Simulation.of(80, 9, 1500, 1200).draw(new Seed(2)).matrix();
    Arrays.setAll(dense.values(), e -> dense.values()[e] > 1 ? dense.values()[e] : 0);
    int[] stored =
        IntStream.range(0, dense.values().length).filter(e -> dense.values()[e] != 0).toArray();
    int[] starts = new int[dense.rows() + 1];
    Arrays.stream(stored).forEach(e -> starts[e / 80 + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    SparseMatrix sparse =
        SparseMatrix.wrap(
            80,
            starts,
            Arrays.stream(stored).map(e -> e % 80).toArray(),
            Vectors.pick(dense.values(), stored));
    SparseClustering clustering =
        SparseClustering.builder().preprocessing(Preprocessing.LOG1P).build();
    Clustering result = clustering.fit(Dataset.of(sparse));
    assertInstanceOf(SparseMatrix.class, result.data().matrix());
    assertEquals(clustering.fit(Dataset.of(dense)).partition(), result.partition());
  }
}
