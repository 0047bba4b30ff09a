package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Feature;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.api.spi.Plugin;
import io.tvs.api.spi.PluginException;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.api.spi.Suitability;
import io.tvs.cli.Samples;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.Scores;
import io.tvs.tests.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Under the default method, plug-ins decide the answer, and their faults carry their names. */
class PluginsDecideTest {
  static Stream<Dataset> kinds() {
    return Stream.of(
            Samples.blocks(80, 300, 2, 2.5, 1),
            Samples.withFactors(Samples.blocks(80, 300, 2, 6, 2), 4, 3),
            Samples.cells(80, 300, 2, 0.5, 4))
        .map(Dataset::of);
  }

  private static Clustering fit(Plugin plugin, String kind, Dataset data) {
    return SparseClustering.builder().plugin(plugin).set(kind, plugin.id()).build().fit(data);
  }

  private static String fault(Plugin plugin, String kind) {
    return assertThrows(IllegalStateException.class, () -> fit(plugin, kind, small())).getMessage();
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.MethodSource("kinds")
  void theModelIsLearntFromTheSolversLabels(Dataset data) {
    Partition fifths = Partition.of(IntStream.range(0, 80).map(i -> i % 5 == 0 ? 1 : 0).toArray());
    Clustering result = fit(new Solver(n -> fifths, Double.POSITIVE_INFINITY), "solver", data);
    // Any built-in solver gives 40 and 40.
    assertEquals(16, Arrays.stream(result.partition().sizes()).min().orElseThrow(), 8);
    assertTrue(result.reproduced() > 0.8, "reproduced " + result.reproduced());
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.MethodSource("kinds")
  void theRewardTestGivesTheFeatures(Dataset data) {
    Reward even = new Reward(features -> Arrays.stream(features).mapToDouble(j -> j % 2).toArray());
    List<Feature> selected =
        fit(even, "reward", data).features().stream().filter(Feature::selected).toList();
    assertTrue(
        selected.size() >= 4 && selected.stream().allMatch(feature -> feature.column() % 2 == 0));
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.MethodSource("kinds")
  void theRecordedSettingsReproduceTheRun(Dataset data) {
    Clustering first = SparseClustering.builder().build().fit(data);
    SparseClustering.Builder again =
        SparseClustering.builder()
            .preprocessing(Preprocessing.named(first.run().settings().get("preprocess")));
    first
        .run()
        .settings()
        .forEach(
            (key, value) -> {
              if (key.contains(".")
                  || Set.of("method", "reward", "selector", "transform").contains(key)) {
                again.set(key, value);
              }
            });
    Clustering second = again.build().fit(data);
    assertEquals(first.partition(), second.partition());
    assertEquals(first.selectedFeatures(), second.selectedFeatures());
  }

  @Test
  void theRewardTestCanLeadTheLoopToAnotherSplit() {
    Matrix data = Fixtures.gaussian(120, 400, 5);
    for (int i = 0; i < 120; i++) {
      for (int j = 0; j < 20; j++) {
        data.add(i, 2 * j + 1, 3 * (i % 2));
        data.add(i, 200 + 2 * j, 1.8 * Math.floorDiv(i, 60));
      }
    }
    Partition weaker = Partition.of(IntStream.range(0, 120).map(i -> i / 60).toArray());
    Reward even = new Reward(features -> Arrays.stream(features).mapToDouble(j -> j % 2).toArray());
    assertTrue(
        Scores.accuracy(
                SparseClustering.builder().build().fit(Dataset.of(data)).partition(), weaker)
            < 0.6);
    assertTrue(Scores.accuracy(fit(even, "reward", Dataset.of(data)).partition(), weaker) > 0.95);
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.MethodSource("kinds")
  void aTestThatPassesEverythingSelectsEverything(Dataset data) {
    Clustering result = fit(new Reward(features -> new double[features.length]), "reward", data);
    assertEquals(
        data.matrix().moments(Workers.serial()).varying().length, result.selectedFeatures().size());
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.MethodSource("kinds")
  void aTestThatPassesNothingSelectsNothingAndSaysSo(Dataset data) {
    Clustering result =
        fit(
            new Reward(features -> Arrays.stream(features).mapToDouble(j -> 1).toArray()),
            "reward",
            data);
    assertEquals(List.of(), result.selectedFeatures());
    assertTrue(result.warnings().stream().anyMatch(text -> text.startsWith("No feature passed")));
  }

  @Test
  void aWrongAnswerOrAnExceptionNamesThePlugin() {
    assertTrue(
        fault(new Solver(n -> Samples.truth(n, 2), 0), "solver")
            .startsWith("the solver 'mine' claimed an upper bound"));
    assertEquals(
        "the solver 'mine' labelled 79 of 80 samples",
        fault(new Solver(n -> Samples.truth(n - 1, 2), 1e99), "solver"));
    assertEquals(
        "the solver 'mine' made 3 clusters, not 2",
        fault(new Solver(n -> Samples.truth(n, 3), 1e99), "solver"));
    assertEquals(
        "the reward test 'mine' gave a p-value outside [0, 1]",
        fault(
            new Reward(features -> Arrays.stream(features).mapToDouble(j -> Double.NaN).toArray()),
            "reward"));
    assertEquals(
        "the reward test 'mine' returned null", fault(new Reward(features -> null), "reward"));
    assertEquals(
        "the reward test 'mine' failed: java.lang.ArithmeticException: oops",
        fault(
            new Reward(
                features -> {
                  throw new ArithmeticException("oops");
                }),
            "reward"));
    assertEquals("the pilot 'mine' labelled 3 of 80 samples", fault(new ShortPilot(), "pilot"));
  }

  @ParameterizedTest
  @CsvSource({"solver,sketch-lift,sketch-lift.solver", "pilot,sdp,solver", "method,sdp,solver"})
  void aSolverThatAnotherPluginCallsIsNamedAsItself(String kind, String caller, String key) {
    Solver failing =
        new Solver(
            n -> {
              throw new ArithmeticException("oops");
            },
            1e99);
    Function<Solver, String> fault =
        solver ->
            assertThrows(
                    PluginException.class,
                    () ->
                        SparseClustering.builder()
                            .plugin(solver)
                            .method("greedy")
                            .set(kind, caller)
                            .set(key, "mine")
                            .build()
                            .fit(small()))
                .getMessage();
    assertEquals(
        "the solver 'mine' failed: java.lang.ArithmeticException: oops", fault.apply(failing));
    assertEquals(
        "the solver 'mine' labelled 79 of 80 samples",
        fault.apply(new Solver(n -> Samples.truth(n - 1, 2), 1e99)));
  }

  @Test
  void anExceptionInAssessNamesTheSolver() {
    assertEquals(
        "the solver 'mine' failed: java.lang.ArithmeticException: oops",
        fault(
            new Ranked(
                "mine",
                () -> {
                  throw new ArithmeticException("oops");
                }),
            "solver"));
  }

  @Test
  void aPreferredSolverBeatsTheBuiltInOnesAndATieIsReported() {
    SparseClustering.Builder builder =
        SparseClustering.builder().plugin(new Ranked("mine", () -> Suitability.preferred("")));
    Clustering alone = builder.build().fit(small());
    assertEquals("mine", alone.run().details().get("solver"));
    assertTrue(alone.notes().stream().noneMatch(warning -> warning.contains("rank")));

    Clustering tied =
        builder.plugin(new Ranked("yours", () -> Suitability.preferred(""))).build().fit(small());
    assertEquals("mine", tied.run().details().get("solver"));
    assertTrue(
        tied.notes().stream()
            .anyMatch(warning -> warning.contains("mine and yours claim the same rank")));
  }

  private static Dataset small() {
    return Dataset.of(Samples.blocks(80, 300, 2, 2.5, 1));
  }

  private record Ranked(String id, Supplier<Suitability> rank) implements Mine, SdpSolver {
    @Override
    public Suitability assess(ProblemSize size) {
      return rank.get();
    }

    @Override
    public SdpSolver.Session open(Context context) {
      return context.plugins().get(SdpSolver.class, "admm").open(context);
    }
  }

  private interface Mine extends Plugin {
    @Override
    default String id() {
      return "mine";
    }

    @Override
    default String description() {
      return "For a test";
    }
  }

  private record Solver(IntFunction<Partition> labels, double bound) implements Mine, SdpSolver {
    @Override
    public Suitability assess(ProblemSize size) {
      return new Suitability(1, "named");
    }

    @Override
    public SdpSolver.Session open(Context context) {
      return problem ->
          new SdpSolution(labels.apply(problem.factor().rows()), 0, bound, 0, true, 1);
    }
  }

  private record Reward(Function<int[], double[]> pValues) implements Mine, RewardTest {
    @Override
    public RewardTest.Session open(Context context) {
      return request -> pValues.apply(request.features());
    }
  }

  private record ShortPilot() implements Mine, Pilot {
    @Override
    public List<Candidate> propose(PilotRequest request) {
      return List.of(new Candidate("short", Partition.of(0, 1, 0)));
    }
  }
}
