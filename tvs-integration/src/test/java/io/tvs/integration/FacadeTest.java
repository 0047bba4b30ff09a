package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.Binder;
import com.google.inject.Inject;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Round;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.RewardTest;
import io.tvs.core.PluginModule;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.support.simulation.Simulation;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FacadeTest {
  private static final Simulation.Draw DRAW = Simulation.of(200, 6, 40, 40).draw(new Seed(1));
  private static final Dataset DATA = Dataset.of(DRAW.matrix());

  private static SparseClustering.Builder tvs() {
    return SparseClustering.builder().method("tvs").rounds(25);
  }

  private static List<Object> outcome(Clustering result) {
    return List.of(
        result.partition(),
        result.selectedFeatures(),
        Arrays.toString(result.confidence()),
        result.certificate(),
        result.run().trace());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "tvs", "greedy"})
  void concurrentFitsEqualSoloOnes(String method) {
    SparseClustering clustering =
        SparseClustering.builder().method(method).rounds(25).threads(2).build();
    List<Dataset> inputs =
        IntStream.range(0, 4)
            .mapToObj(s -> Dataset.of(Simulation.of(150, 4, 30, 30).draw(new Seed(s)).matrix()))
            .toList();
    List<CompletableFuture<Clustering>> together =
        inputs.stream()
            .map(
                data ->
                    CompletableFuture.supplyAsync(
                        () -> clustering.fit(data), work -> new Thread(work).start()))
            .toList();
    SparseClustering solo = SparseClustering.builder().method(method).rounds(25).threads(1).build();
    for (int i = 0; i < inputs.size(); i++) {
      assertEquals(outcome(solo.fit(inputs.get(i))), outcome(together.get(i).join()));
    }
  }

  @Test
  void reportsProgressAndStopsWhenCancelled() {
    AtomicInteger rounds = new AtomicInteger();
    SparseClustering clustering =
        tvs()
            .threads(1)
            .listener((stage, done, total) -> rounds.set(done))
            .cancelWhen(() -> rounds.get() >= 3)
            .build();
    assertThrows(CancellationException.class, () -> clustering.fit(DATA));
    assertEquals(3, rounds.get());
  }

  @Test
  void thePresetsCarryThePrintedSettingsAndYieldToOthers() {
    Map<String, String> text =
        SparseClustering.builder()
            .preset("paper-text")
            .rounds(2)
            .build()
            .fit(DATA)
            .run()
            .settings();
    assertEquals(
        List.of("tvs", "2", "0.3,0.4,0.5", "0.3", "5"),
        Stream.of("method", "tvs.rounds", "tvs.epsilon", "thompson.level", "robust-mmd.corrupted")
            .map(text::get)
            .toList());
    assertEquals(
        "0.4",
        SparseClustering.builder()
            .preset("paper")
            .method("greedy")
            .build()
            .fit(DATA)
            .run()
            .settings()
            .get("greedy.fdr"));
  }

  @Test
  void greedyStopsAfterTenUnchangedRounds() {
    List<Round> trace = SparseClustering.builder().method("greedy").build().fit(DATA).run().trace();
    assertEquals(10, trace.stream().filter(round -> round.agreement() == 1).count());
  }

  @Test
  void aGuiceModuleOverridesADiscoveredPlugin() {
    Clustering result =
        tvs()
            .module(
                binder ->
                    binder
                        .bind(RewardTest.class)
                        .annotatedWith(Names.named("robust-mmd"))
                        .toInstance(new OnlyFeatureSeven("robust-mmd")))
            .build()
            .fit(DATA);
    assertEquals(List.of("f7"), result.selectedFeatures());
  }

  @Test
  void aPluginIsAddedWithoutGuiceAndBadIdsAreRejected() {
    assertEquals(
        List.of("f7"),
        tvs()
            .plugin(new OnlyFeatureSeven("seven"))
            .reward("seven")
            .build()
            .fit(DATA)
            .selectedFeatures());
    assertTrue(
        assertThrows(
                InputException.class,
                () -> tvs().plugin(new OnlyFeatureSeven("robust-mmd")).build())
            .getMessage()
            .contains("two plug-ins claim"));
    assertTrue(
        assertThrows(InputException.class, () -> tvs().plugin(new OnlyFeatureSeven(" ")).build())
            .getMessage()
            .contains("has the id ' '"));
  }

  @Test
  void notesASettingThatNothingReads() {
    assertTrue(
        tvs()
            .set("greedy.fdr", "0.1")
            .build()
            .fit(DATA)
            .notes()
            .contains(
                "The setting 'greedy.fdr' had no effect, since nothing in this run reads it."));
  }

  @Test
  void namesThePlaceOfANaN() {
    Matrix values = DRAW.matrix();
    values.set(4, 9, Double.NaN);
    assertTrue(
        assertThrows(InputException.class, () -> tvs().build().fit(Dataset.of(values)))
            .getMessage()
            .startsWith("sample 's5', feature 'f10'"));
  }

  private record OnlyFeatureSeven(String id) implements RewardTest {
    @Override
    public String description() {
      return "Rewards one feature";
    }

    @Override
    public Session open(Context context) {
      return request ->
          Arrays.stream(request.features()).mapToDouble(j -> j == 6 ? 0 : 1).toArray();
    }
  }

  @Test
  void aBindingWithNoNameIsTheDefaultUnlessAnotherIsChosen() {
    SparseClustering.Builder builder =
        tvs()
            .module(
                binder -> binder.bind(RewardTest.class).toInstance(new OnlyFeatureSeven("seven")));
    assertEquals(List.of("f7"), builder.build().fit(DATA).selectedFeatures());
    assertEquals(
        tvs().build().fit(DATA).selectedFeatures(),
        builder.reward("robust-mmd").build().fit(DATA).selectedFeatures());
  }

  /** Brings a reward test that ServiceLoader would not find. */
  public static final class Brought implements PluginModule {
    @Override
    public void configure(Binder binder) {
      binder
          .bind(RewardTest.class)
          .annotatedWith(Names.named("seven"))
          .toInstance(new OnlyFeatureSeven("seven"));
    }
  }

  @Test
  void aJarBringsItsOwnModule(@TempDir Path jar) throws IOException {
    Files.writeString(
        Files.createDirectories(jar.resolve("META-INF/services"))
            .resolve(PluginModule.class.getName()),
        Brought.class.getName());
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, getClass().getClassLoader())) {
      assertEquals(
          List.of("f7"),
          tvs().classLoader(loader).reward("seven").build().fit(DATA).selectedFeatures());
    }
  }

  @Test
  void settingsOutOfRangeAreRefusedAtOnce() {
    assertThrows(InputException.class, () -> tvs().rounds(-1));
    assertThrows(InputException.class, () -> tvs().epsilon(0.5, 7));
    assertThrows(InputException.class, () -> tvs().epsilon(Double.NaN));
    assertThrows(NullPointerException.class, () -> tvs().method(null));
  }

  @Test
  void theUniversalThresholdKeepsTheFeaturesThatPassIt() {
    Clustering result =
        SparseClustering.builder()
            .method("greedy")
            .set("greedy.rule", "universal")
            .build()
            .fit(DATA);
    Matrix sums = DATA.matrix().clusterSums(result.partition(), Workers.serial());
    int[] sizes = result.partition().sizes();
    double bar = Math.sqrt(2 * Math.log(DATA.features()) * (1.0 / sizes[0] + 1.0 / sizes[1]));
    assertEquals(
        IntStream.range(0, DATA.features())
            .filter(j -> Math.abs(sums.get(0, j) / sizes[0] - sums.get(1, j) / sizes[1]) > bar)
            .mapToObj(DATA.featureNames()::get)
            .collect(Collectors.toSet()),
        Set.copyOf(result.selectedFeatures()));
  }

  @Test
  void aPluginGetsItsDependenciesByInjection() {
    Clustering result =
        tvs()
            .plugin(new Injected())
            .reward("injected")
            .module(binder -> binder.bindConstant().annotatedWith(Names.named("column")).to(4))
            .build()
            .fit(DATA);
    assertEquals(List.of("f5"), result.selectedFeatures());
    assertTrue(
        assertThrows(InputException.class, () -> tvs().plugin(new Injected()).build())
            .getMessage()
            .contains("cannot be wired"));
  }

  static final class Injected implements RewardTest {
    @Inject
    @Named("column")
    int column;

    @Override
    public String id() {
      return "injected";
    }

    @Override
    public String description() {
      return "Rewards the feature that is bound";
    }

    @Override
    public Session open(Context context) {
      return request ->
          Arrays.stream(request.features()).mapToDouble(j -> j == column ? 0 : 1).toArray();
    }
  }

  @Test
  void aBindingUnderAnotherIdIsRefused() {
    SparseClustering.Builder builder =
        tvs()
            .module(
                binder ->
                    binder
                        .bind(RewardTest.class)
                        .annotatedWith(Names.named("robust-mmd"))
                        .toInstance(new OnlyFeatureSeven("seven")));
    assertTrue(
        assertThrows(InputException.class, builder::build)
            .getMessage()
            .contains("'seven' is bound under the name 'robust-mmd'"));
  }
}
