package io.tvs.core.assess;

import static io.tvs.core.Fixtures.labels;
import static io.tvs.core.Fixtures.whole;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Settings;
import io.tvs.api.Workers;
import io.tvs.core.Fixtures;
import io.tvs.core.prepare.ScaledData;
import io.tvs.model.parts.Familiarity;
import io.tvs.numerics.support.partition.Labels;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FamiliarityLimitsTest {
  private static double[] values(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  private static Familiarity learn(Matrix data, Labels partition) {
    return FamiliarityLimits.learn(
        ScaledData.of(
            Dataset.of(data),
            Optional.of(Preprocessing.NONE),
            2,
            Settings.NONE,
            Fixtures.context(Map.of())),
        whole(data),
        partition,
        new double[data.rows()],
        Workers.serial());
  }

  @ParameterizedTest
  @CsvSource({"19, 0", "20, 0.5"})
  void limitsSurroundTheScoreOfASampleLeftOut(int features, double shrunk) {
    Labels partition = labels(6, 6);
    Matrix data =
        Matrix.wrap(
            12,
            features,
            values(
                12 * features,
                e -> 10 * partition.label(e / features) + (e / features % 2 == 0 ? 4 : 2)));
    Familiarity known = learn(data, partition);
    // Residuals of ±1 on 10 degrees of freedom have the variance 1.2, and half as much is added.
    assertEquals(Math.sqrt(1.8), known.spreads()[0], 1e-12);
    assertEquals(13, known.means().get(1, 0), 1e-12);
    // Left out, a residual is 1.2, and the variance 1.8 + (1.8 − 1.2)/10.
    double score = 1.44 / 1.86;
    assertArrayEquals(new double[] {1.15 * score, 1.15 * score}, known.most(), 1e-12);
    assertEquals(shrunk * score / 1.15, known.least()[0], 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"2, 2000", "20, 300"})
  void fewerFeaturesAreWatchedForMoreClusters(int clusters, int watched) {
    Labels partition =
        Labels.of(Partition.of(IntStream.range(0, 40).map(i -> i % clusters).toArray()));
    assertEquals(watched, learn(Fixtures.cloud(40, 2100, 1), partition).watched().length);
  }

  @Test
  void scatteredScoresSetLimitsByTheirLogarithmicSpread() {
    // The 16th and 84th percentiles are 7·exp(∓0.34).
    double[][] limits =
        FamiliarityLimits.limits(values(101, i -> 7 * Math.exp((i - 50) / 100.0)), labels(101));
    double out = 0.34 * 3.5 * (1 + 10 / 101.0);
    assertEquals(7 * Math.exp(-out), limits[0][0], 1e-9);
    assertEquals(7 * Math.exp(out), limits[1][0], 1e-9);
  }

  @Test
  void aClusterHasItsOwnTypicalScoreIfItHasThreeSamplesButNoLessThanAQuarterOfTheOverall() {
    Labels partition = labels(400, 3, 2, 3);
    double[] scores = values(408, i -> new double[] {8, 16, 16, 1}[partition.label(i)]);
    assertArrayEquals(
        new double[] {1.15 * 8, 1.15 * 16, 1.15 * 8, 1.15 * 2},
        FamiliarityLimits.limits(scores, partition)[1],
        1e-9);
  }

  @Test
  void theReachIsTheFurtherOfTheSpreadsAndTheTails() {
    assertEquals(
        Math.pow(1.15 * (50 + 3.5 * 34), 2),
        FamiliarityLimits.reach(values(101, i -> i * i), labels(101))[0],
        1e-6);
    assertEquals(
        11.5 * 11.5,
        FamiliarityLimits.reach(values(101, i -> i < 2 ? 100 : 1), labels(101))[0],
        1e-9);
  }

  @Test
  void aLooseClusterReachesFurtherAndATightOneNoLess() {
    Labels partition = labels(400, 2, 2);
    assertArrayEquals(
        new double[] {2.3 * 2.3, 11.5 * 11.5, 2.3 * 2.3},
        FamiliarityLimits.reach(
            values(404, i -> new double[] {4, 100, 1}[partition.label(i)]), partition),
        1e-9);
  }
}
