package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.api.spi.Plugin;
import io.tvs.api.spi.Plugins;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.RewardRequest;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.Suitability;
import io.tvs.api.spi.Transform;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.tests.ClusteringMethodContract;
import io.tvs.tests.Fixtures;
import io.tvs.tests.LinearAlgebraContract;
import io.tvs.tests.PilotContract;
import io.tvs.tests.PluginContract;
import io.tvs.tests.RewardTestContract;
import io.tvs.tests.SdpSolverContract;
import io.tvs.tests.SelectorContract;
import io.tvs.tests.TransformContract;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Every clause of every contract passes a sound plug-in, and fails one that is broken in the way
 * that it names.
 */
class BrokenPluginsTest {
  private static final Plugins PLUGINS = Fixtures.context(Map.of()).plugins();

  private record Case(String method, Broken.Fault fault) {}

  private static <A, R> Case after(String method, BiFunction<A, R, R> change) {
    return new Case(method, Broken.after(change));
  }

  private static <P extends Plugin> Stream<DynamicTest> clauses(
      Class<P> kind, String id, Function<P, PluginContract<P>> contract, Map<String, Case> cases) {
    P sound = PLUGINS.get(kind, id);
    Map<String, Case> all = new TreeMap<>(cases);
    all.put(
        "describesItselfAndItsOptions",
        after("description", (Object none, String text) -> text + "\nand more"));
    // No file in META-INF/services names the proxy.
    all.put("isFoundByServiceLoader", after("id", (Object none, String own) -> own));
    Class<?> suite = contract.apply(sound).getClass().getSuperclass();
    List<Method> clauses =
        Stream.of(suite.getMethods())
            .filter(method -> method.isAnnotationPresent(Test.class))
            .toList();
    assertEquals(clauses.stream().map(Method::getName).collect(Collectors.toSet()), all.keySet());
    return clauses.stream()
        .map(
            clause ->
                DynamicTest.dynamicTest(
                    clause.getName(),
                    () -> {
                      clause.invoke(contract.apply(sound));
                      Case broken = all.get(clause.getName());
                      Throwable failure =
                          assertThrows(
                                  InvocationTargetException.class,
                                  () ->
                                      clause.invoke(
                                          contract.apply(
                                              Broken.of(kind, sound, broken.method, broken.fault))))
                              .getCause();
                      assertInstanceOf(AssertionError.class, failure);
                    }));
  }

  private static Partition dealt(int samples, int clusters) {
    return Partition.of(IntStream.range(0, samples).map(i -> i % clusters).toArray());
  }

  /** Gives the sound answer the first time, and then a changed one. */
  private static <A, R> Case unrepeatable(String method, BiFunction<A, R, R> change) {
    AtomicBoolean again = new AtomicBoolean();
    return after(
        method,
        (A request, R answer) -> again.getAndSet(true) ? change.apply(request, answer) : answer);
  }

  /** Quarters every p-value if the data's first feature is of some kind. */
  private static Case laxIf(Predicate<double[]> kind) {
    return after(
        "pValues",
        (RewardRequest request, double[] p) ->
            kind.test(
                    request.data().values().gatherColumns(new int[] {0}, Workers.serial()).values())
                ? Arrays.stream(p).map(x -> x / 4).toArray()
                : p);
  }

  @TestFactory
  Stream<DynamicTest> rewardTests() {
    return clauses(
        RewardTest.class,
        "mean-difference",
        plugin ->
            new RewardTestContract() {
              @Override
              protected RewardTest create() {
                return plugin;
              }
            },
        Map.of(
            "holdsItsLevelOnNoise", laxIf(x -> true),
            "holdsItsLevelUnderTies", laxIf(x -> Arrays.stream(x).distinct().count() <= 3),
            "holdsItsLevelAmongZeros", laxIf(x -> Vectors.median(x) == 0),
            "holdsItsLevelUnderSkew", laxIf(x -> Arrays.stream(x).allMatch(value -> value > 0)),
            "rewardsFeaturesThatSeparateClusters",
                after("pValues", (RewardRequest request, double[] p) -> Vectors.ones(p.length)),
            "aPValueDoesNotDependOnTheOtherFeaturesAsked",
                after(
                    "pValues",
                    (RewardRequest request, double[] p) ->
                        Arrays.stream(p).map(x -> Math.min(1, x * p.length)).toArray()),
            "takesAClusterOfOne",
                after(
                    "pValues",
                    (RewardRequest request, double[] p) ->
                        Arrays.stream(p).map(x -> Double.NaN).toArray()),
            "threadsChangeNothing",
                unrepeatable(
                    "pValues", (RewardRequest request, double[] p) -> new double[p.length])));
  }

  private static SdpSolution with(SdpSolution sound, Partition partition, double bound) {
    return new SdpSolution(
        partition, sound.objective(), bound, sound.partitionObjective(), true, 1);
  }

  private static Case labelling(BiFunction<SdpProblem, Partition, Partition> change) {
    return after(
        "solve",
        (SdpProblem problem, SdpSolution sound) ->
            with(sound, change.apply(problem, sound.partition()), sound.upperBound()));
  }

  @TestFactory
  Stream<DynamicTest> solvers() {
    AtomicReference<Partition> first = new AtomicReference<>();
    return clauses(
        SdpSolver.class,
        "admm",
        plugin ->
            new SdpSolverContract() {
              @Override
              protected SdpSolver create() {
                return plugin;
              }
            },
        Map.of(
            "recoversSeparatedClustersAndReportsTheirObjective",
                labelling((problem, sound) -> dealt(sound.samples(), sound.clusters())),
            "boundsTheBestPartitionFoundByBruteForce",
                after(
                    "solve",
                    (SdpProblem problem, SdpSolution sound) ->
                        with(sound, sound.partition(), 0.99 * sound.partitionObjective())),
            "boundsTheKnownOptimaEvenWhenItStopsEarly",
                after(
                    "solve",
                    (SdpProblem problem, SdpSolution sound) ->
                        with(sound, sound.partition(), sound.partitionObjective())),
            "boundsWeightedProblemsIfItTakesThem",
                after(
                    "openWeighted",
                    (Context context, Optional<SdpSolver.WeightedSession> sound) ->
                        Optional.of(
                            (problem, weights) ->
                                sound.orElseThrow().bound(problem, Vectors.ones(weights.length)))),
            "ignoresUnitsAndOffsets",
                labelling(
                    (problem, sound) ->
                        problem.factor().get(0, 0) > 1e20 ? dealt(sound.samples(), 2) : sound),
            "returnsKClustersFromDegenerateFactors",
                labelling((problem, sound) -> dealt(sound.samples(), 1)),
            "aWarmSessionFollowsAProblemThatChangesCompletely",
                labelling((problem, sound) -> first.updateAndGet(old -> old == null ? sound : old)),
            "isNoWorseThanItsHint",
                after(
                    "solve",
                    (SdpProblem problem, SdpSolution sound) ->
                        new SdpSolution(
                            sound.partition(),
                            sound.objective(),
                            sound.upperBound(),
                            0.9 * sound.partitionObjective(),
                            true,
                            1)),
            "refusesASizeThatNoHeapHolds",
                after(
                    "assess",
                    (ProblemSize size, Suitability sound) -> Suitability.possible("any size")),
            "threadsChangeNothing",
                unrepeatable(
                    "solve",
                    (SdpProblem problem, SdpSolution sound) ->
                        with(sound, sound.partition(), 2 * sound.upperBound()))));
  }

  @TestFactory
  Stream<DynamicTest> selectors() {
    return clauses(
        Selector.class,
        "thompson",
        plugin ->
            new SelectorContract() {
              @Override
              protected Selector create() {
                return plugin;
              }
            },
        Map.of(
            "settlesOnTheFeaturesThatPass",
                after(
                    "conclude",
                    (Object none, Selection sound) ->
                        new Selection(new int[] {0}, sound.posterior())),
            "selectsNothingWhenNothingPasses",
                after(
                    "conclude",
                    (Object none, Selection sound) ->
                        new Selection(new int[] {0}, sound.posterior())),
            "threadsChangeNothing",
                unrepeatable(
                    "conclude",
                    (Object none, Selection sound) ->
                        Selection.of(sound.features(), sound.posterior().length))));
  }

  private static List<Candidate> dealing(PilotRequest request, List<Candidate> sound) {
    return List.of(new Candidate("dealt", dealt(request.data().rows(), request.clusters())));
  }

  @TestFactory
  Stream<DynamicTest> pilots() {
    return clauses(
        Pilot.class,
        "spectral",
        plugin ->
            new PilotContract() {
              @Override
              protected Pilot create() {
                return plugin;
              }
            },
        Map.of(
            "itsFavouriteSolvesAnEasyCase", after("propose", BrokenPluginsTest::dealing),
            "takesTinyDataAndConstantColumns", after("propose", BrokenPluginsTest::dealing),
            "threadsChangeNothing", unrepeatable("propose", BrokenPluginsTest::dealing)));
  }

  private static Matrix filled(Matrix like, double value) {
    return Matrix.wrap(
        like.rows(), like.columns(), Arrays.stream(like.values()).map(x -> value).toArray());
  }

  @TestFactory
  Stream<DynamicTest> transforms() {
    return clauses(
        Transform.class,
        "identity",
        plugin ->
            new TransformContract() {
              @Override
              protected Transform create() {
                return plugin;
              }
            },
        Map.of(
            "keepsTheShapeAndReportsTrueMoments",
                after("scale", (Integer column, Double sound) -> 0.0),
            "theFactorAndTheProjectionBothSeparateTheClusters",
                after(
                    "factor",
                    (int[] selected, Matrix sound) -> Fixtures.gaussian(sound.rows(), 2, 1)),
            "staysFiniteWithAConstantColumnAndAClusterOfOne",
                after("factor", (int[] selected, Matrix sound) -> filled(sound, Double.NaN)),
            "threadsChangeNothing",
                unrepeatable("factor", (int[] selected, Matrix sound) -> filled(sound, 0))));
  }

  private static MethodResult relabelled(MethodResult sound, int samples) {
    return MethodResult.of(dealt(samples, 2), sound.selection(), sound.projection());
  }

  @TestFactory
  Stream<DynamicTest> methods() {
    return clauses(
        ClusteringMethod.class,
        "kmeans",
        plugin ->
            new ClusteringMethodContract() {
              @Override
              protected ClusteringMethod create() {
                return plugin;
              }
            },
        Map.of(
            "solvesAnEasyCaseAndNeverSelectsAConstant",
                after(
                    "fit",
                    (MethodRequest request, MethodResult sound) ->
                        MethodResult.of(
                            sound.partition(),
                            Selection.of(
                                Vectors.range(request.data().columns()), request.data().columns()),
                            sound.projection())),
            "ignoresUnitsAndOffsets",
                after(
                    "fit",
                    (MethodRequest request, MethodResult sound) ->
                        relabelled(sound, request.data().rows())),
            "labelsEverySampleOfTinyData",
                after(
                    "fit",
                    (MethodRequest request, MethodResult sound) ->
                        relabelled(sound, request.data().rows() - 1)),
            "threadsChangeNothing",
                unrepeatable(
                    "fit",
                    (MethodRequest request, MethodResult sound) ->
                        relabelled(sound, request.data().rows()))));
  }

  @TestFactory
  Stream<DynamicTest> backends() {
    return clauses(
        LinearAlgebra.class,
        "java",
        plugin ->
            new LinearAlgebraContract() {
              @Override
              protected LinearAlgebra create() {
                return plugin;
              }
            },
        Map.of(
            "productsMatchTheDefinition",
                new Case(
                    "multiplyTransposed",
                    (args, sound) ->
                        sound.apply(
                            new Object[] {
                              args[0] instanceof Matrix a ? filled(a, 1) : args[0], args[1], args[2]
                            })),
            "refusesShapesThatDoNotMatch", new Case("multiply", (args, sound) -> null),
            "findsTheKnownSpectrumOfAPathAtAnyScale",
                after(
                    "eigenvalues",
                    (Matrix matrix, double[] sound) ->
                        Arrays.stream(sound).map(x -> (float) x).toArray()),
            "eigenpairsRebuildEmptyRepeatedAndSingularMatrices",
                after(
                    "eigenpairs",
                    (Matrix matrix, Eigenpairs sound) ->
                        new Eigenpairs(sound.values(), sound.vectors().transposed())),
            "concurrentProductsDoNotDisturbEachOther",
                unrepeatable("product", (Matrix a, Matrix sound) -> filled(sound, 0))));
  }
}
