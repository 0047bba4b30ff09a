package io.tvs.core.assess;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.api.spi.Suitability;
import io.tvs.core.Fixtures;
import io.tvs.numerics.KMeans;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttributionTest {
  private static double share(Clustering result, String step) {
    return Double.parseDouble(result.run().details().get("decided_by_" + step));
  }

  /** Moves one row in some number to the next cluster. */
  private record Careless(int every) implements SdpSolver {
    @Override
    public String id() {
      return "careless";
    }

    @Override
    public String description() {
      return "Mislabels some rows";
    }

    @Override
    public Suitability assess(ProblemSize size) {
      return new Suitability(1, "named");
    }

    @Override
    public Session open(Context context) {
      return problem -> {
        int[] labels =
            KMeans.fit(problem.factor(), problem.clusters(), 10, problem.seed()).labels();
        Arrays.setAll(
            labels, i -> (labels[i] + (i % every == every - 1 ? 1 : 0)) % problem.clusters());
        return new SdpSolution(Partition.of(labels), 0, Double.POSITIVE_INFINITY, 0, true, 1);
      };
    }
  }

  @ParameterizedTest
  @CsvSource({"5, true", "20, false"})
  void mistakesThatNoModelCanMakeAreCountedAndManyAreNamed(int every, boolean named) {
    Partition truth = Fixtures.blocks(500, 500);
    Clustering result =
        Fixtures.builder()
            .plugin(new Careless(every))
            .solver("careless")
            .set("auto.mixture", "false")
            .build()
            .fit(Dataset.of(Fixtures.types(truth, 40, 8)));
    // The solver sees 400 of the rows.
    assertEquals(truth, result.partition());
    assertEquals(1 - 1.0 / every, result.reproduced(), 1e-9);
    assertEquals(0, share(result, "loop"), 1e-9);
    assertEquals(0.4 - 0.4 / every, share(result, "start"), 1e-9);
    assertEquals(0.6 + 0.4 / every, share(result, "centres"), 1e-9);
    assertEquals(
        named,
        result.warnings().stream()
            .anyMatch(text -> text.contains("contradict the solver 'careless' on")));
  }

  @Test
  void theCutDecidesTheSmallerOfTwoLeavesThatItJoins() {
    Partition truth = Fixtures.blocks(120, 50, 30);
    Matrix data =
        Fixtures.underAFactor(
            200, 60, (i, j, x) -> x + (j / 5 != truth.label(i) ? 0 : i < 120 ? 20 : 8));
    Clustering result = Fixtures.builder().build().fit(Dataset.of(data));
    assertEquals(Fixtures.blocks(120, 80), result.partition());
    assertEquals(
        List.of(0.85, 0.15, 0.0),
        List.of(share(result, "start"), share(result, "cut"), share(result, "centres")));
  }
}
