package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.RewardRequest;
import io.tvs.api.spi.RewardTest;
import io.tvs.cli.Cli;
import io.tvs.core.SparseClustering;
import io.tvs.io.Datasets;
import io.tvs.io.ReadOptions;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.simulation.Simulation;
import io.tvs.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a program that calls the library needs: runs that stop, data that close, and results that
 * compare.
 */
class EmbeddingTest {
  private static final Simulation.Draw DRAW = Simulation.of(60, 8, 40, 40, 40).draw(new Seed(1));

  /** A reward test that runs some code, and passes every feature. */
  private record Probe(BiConsumer<Context, RewardRequest> code) implements RewardTest {
    @Override
    public String id() {
      return "probe";
    }

    @Override
    public String description() {
      return "Runs a test's code";
    }

    @Override
    public Session open(Context context) {
      return request -> {
        code.accept(context, request);
        return new double[request.features().length];
      };
    }

    SparseClustering.Builder builder() {
      return SparseClustering.builder().plugin(this).reward(id()).clusters(3);
    }
  }

  @Test
  @Timeout(60)
  void anInterruptStopsTheOtherThreadsInTheMiddleOfTheirTasksAndLeavesNone() {
    Thread caller = Thread.currentThread();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Probe endless =
        new Probe(
            (context, request) ->
                context
                    .workers()
                    .forEach(
                        2,
                        task -> {
                          threads.add(Thread.currentThread());
                          while (true) {
                            if (threads.size() == 2) {
                              caller.interrupt();
                            }
                            Workers.serial().checkCancelled();
                          }
                        }));
    assertThrows(
        CancellationException.class,
        () -> endless.builder().threads(2).build().fit(Dataset.of(DRAW.matrix())));
    assertTrue(Thread.interrupted());
    assertEquals(List.of(caller), threads.stream().filter(Thread::isAlive).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy"})
  void anInterruptedReadIsACancellation(String format, @TempDir Path folder) {
    Cli.succeed("simulate", "-p", 20, "--format", format, "--out", folder);
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> Datasets.read(folder.resolve("x." + format)));
    assertTrue(Thread.interrupted());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "tvs"})
  void aRewardTestCanReadTheCountsBehindItsValues(String method) {
    Matrix counts = DRAW.matrix();
    Arrays.setAll(counts.values(), e -> Math.rint(Math.exp(counts.values()[e] / 2 + e / 60 % 3)));
    AtomicInteger calls = new AtomicInteger();
    Probe probe =
        new Probe(
            (context, request) -> {
              Matrix raw =
                  request.input().values().gatherRows(Vectors.range(120), Workers.serial());
              Matrix scaled =
                  request.data().values().gatherRows(Vectors.range(120), Workers.serial());
              assertArrayEquals(
                  scaled.values(), Arrays.stream(raw.values()).map(Math::log1p).toArray(), 1e-6);
              assertEquals(Vectors.sum(raw.row(7)), request.input().totals()[7]);
              calls.incrementAndGet();
            });
    probe
        .builder()
        .method(method)
        .rounds(2)
        .preprocessing(Preprocessing.LOG1P)
        .build()
        .cluster(Dataset.of(counts));
    assertTrue(calls.get() > 0);
  }

  @Test
  void resultsOfSeparateReadsAndFitsAreEqual(@TempDir Path folder) throws IOException {
    Cli.succeed("simulate", "-n", 90, "-k", 3, "-p", 80, "--separation", 7, "--out", folder);
    ReadOptions options =
        ReadOptions.defaults()
            .withMetadata(folder.resolve("truth.csv"))
            .withDescribed(List.of("label"));
    SparseClustering clustering =
        SparseClustering.builder()
            .chooseClusters()
            .guideColumn("label")
            .describe("label")
            .views(2)
            .maxFeatures(5)
            .resamples(2)
            .certify()
            .build();
    Supplier<List<Object>> results =
        () -> {
          try (Dataset data = Datasets.read(folder.resolve("x.csv"), options)) {
            Clustering result = clustering.fit(data);
            return List.of(
                result, result.model(), result.model().predict(data), clustering.cluster(data));
          }
        };
    List<Object> first = results.get();
    List<Object> second = results.get();
    for (int r = 0; r < first.size(); r++) {
      assertEquals(first.get(r), second.get(r));
      assertEquals(first.get(r).hashCode(), second.get(r).hashCode());
    }
  }

  @Test
  void aPreferredBackendRunsUnlessAnotherIsNamed() {
    LinearAlgebra own =
        new LinearAlgebra() {
          @Override
          public String id() {
            return "own";
          }

          @Override
          public String description() {
            return "The default's kernels";
          }

          @Override
          public boolean isPreferred() {
            return true;
          }

          @Override
          public Kernels open() {
            return Fixtures.context(Map.of()).kernels();
          }
        };
    SparseClustering.Builder builder = SparseClustering.builder().plugin(own);
    assertEquals(
        "own", builder.build().fit(Dataset.of(DRAW.matrix())).run().settings().get("backend"));
    assertEquals(
        "java",
        builder
            .backend("java")
            .build()
            .fit(Dataset.of(DRAW.matrix()))
            .run()
            .settings()
            .get("backend"));
  }

  @Test
  void whenNoFeaturePassesInTheEndTheClustersAreTheSearchs() {
    AtomicInteger calls = new AtomicInteger();
    RewardTest fickle =
        Broken.of(
            RewardTest.class,
            new Probe((context, request) -> {}),
            "pValues",
            Broken.after(
                (RewardRequest request, double[] p) -> {
                  boolean early = calls.incrementAndGet() <= 2;
                  return Arrays.stream(request.features())
                      .mapToDouble(j -> early && j == 59 ? 0 : 1)
                      .toArray();
                }));
    SparseClustering.Builder builder =
        SparseClustering.builder().clusters(3).plugin(fickle).reward("probe");
    Clustering result = builder.rounds(12).build().fit(Dataset.of(DRAW.matrix()));
    assertEquals(List.of(), result.selectedFeatures());
    assertEquals(
        builder.rounds(0).build().fit(Dataset.of(DRAW.matrix())).partition(), result.partition());
  }
}
