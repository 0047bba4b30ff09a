package io.tvs.core;

import com.google.inject.Module;
import io.tvs.api.Certificate;
import io.tvs.api.Clustering;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Preprocessing;
import io.tvs.api.ProgressListener;
import io.tvs.api.Setting;
import io.tvs.api.Stability;
import io.tvs.api.Wording;
import io.tvs.api.Workers;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Plugin;
import io.tvs.api.spi.Plugins;
import io.tvs.api.spi.SdpSolution;
import io.tvs.core.auto.AutoMethod;
import io.tvs.core.run.DescriptionOptions;
import io.tvs.core.run.Run;
import io.tvs.core.run.RunSettings;
import io.tvs.core.run.SteeringOptions;
import io.tvs.core.store.RowStore;
import io.tvs.model.parts.Naming;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds clusters, and the features that make them. Instances are immutable; fits may run at the
 * same time, and equal data, settings and seed give equal results.
 *
 * <pre>{@code
 * Clustering result = SparseClustering.builder().clusters(2).seed(7).build().fit(data);
 * }</pre>
 */
public final class SparseClustering {
  /** The seed when none is given. */
  public static final long DEFAULT_SEED = 1;

  private final RunSettings settings;

  private SparseClustering(RunSettings settings) {
    this.settings = settings;
  }

  /** Returns a builder for two clusters by the default method. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Clusters the samples.
   *
   * @throws InputException if the data or a setting cannot be used
   * @throws io.tvs.api.spi.PluginException if a plug-in fails, or gives an answer that cannot be
   *     right
   * @throws java.util.concurrent.CancellationException if cancelled, or the thread is interrupted
   */
  public Clustering fit(Dataset data) {
    return inRun(run -> Fit.of(data, run));
  }

  /**
   * As {@link #fit}, for rows that this machine cannot hold. The clustering describes a sample of
   * them, and its model labels the rest. This is for tvs-spark, and is not part of the API.
   */
  @SuppressWarnings("exports")
  public Clustering fitStored(RowStore rows) {
    return inRun(run -> Fit.of(rows, run));
  }

  /**
   * Runs the method alone, for comparisons: there is no model, ranking of features or list of
   * warnings. The partition counts from 0.
   */
  public MethodResult cluster(Dataset data) {
    return inRun(run -> Fit.labelsOnly(data, run));
  }

  /**
   * Solves one k-means SDP on every feature, with no selection, to a relative tolerance. The
   * partition counts from 0.
   *
   * @throws InputException if no solver takes a problem of this size
   */
  public SdpSolution solve(Dataset data, double tolerance) {
    return inRun(run -> WholeProblem.of(data, run).solve(tolerance));
  }

  /**
   * Returns the certificate of what {@link #solve} gave for the same data. After {@link
   * Builder#certify}, it is the better of the solver's bound and the bound by blocks.
   */
  public Certificate certificate(Dataset data, SdpSolution solution) {
    return inRun(run -> WholeProblem.of(data, run).certificate(solution));
  }

  private <T> T inRun(Function<Run, T> work) {
    try (Workers workers = Workers.of(settings.threads(), settings.cancelled())) {
      T result = work.apply(new Run(settings, workers));
      settings.listener().onFraction(1);
      return result;
    }
  }

  /** Returns the plug-ins that this instance can use. */
  public Plugins plugins() {
    return settings.plugins();
  }

  /**
   * Settings, each with a default. A number out of range is an {@link InputException} at once, and
   * ids and options are checked by {@link #build}. Unless it says otherwise, a later call replaces
   * an earlier one. A builder is not thread-safe.
   */
  public static final class Builder {
    /** A wider range of K is more likely a slip than a wish. */
    private static final int MOST_FITS = 100;

    private final Map<String, String> settings = new HashMap<>();
    private final Map<String, String> methodOptions = new TreeMap<>();
    private final List<Module> modules = new ArrayList<>();
    private final List<Plugin> extras = new ArrayList<>();
    private Map<String, String> preset = Map.of();
    private int clusters = 2;
    private boolean chooseClusters;
    private List<Integer> range = List.of();
    private final Set<String> described = new LinkedHashSet<>();
    private final Set<String> describedAsLevels = new HashSet<>();
    private Map<Integer, String> names = Map.of();
    private Wording wording = Wording.LIBRARY;
    private int views = 1;
    private Optional<String> guideColumn = Optional.empty();
    private Optional<String> subjectColumn = Optional.empty();
    private OptionalInt budget = OptionalInt.empty();
    private int resamples;
    private boolean certify;
    private long seed = DEFAULT_SEED;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Optional<Preprocessing> preprocessing = Optional.empty();
    private @Nullable DataMatrix precision;
    private ProgressListener listener = ProgressListener.NONE;
    private BooleanSupplier cancelled = () -> false;
    private @Nullable ClassLoader loader;

    private Builder() {}

    /** Sets K, which is at least 2, and 2 by default. */
    public Builder clusters(int k) {
      clusters = atLeast(2, k, "k");
      chooseClusters = false;
      range = List.of();
      return this;
    }

    /**
     * Lets the data choose K, from 2 upward. {@link Clustering#counts} then has the case for each K
     * that was tried, and the labels of the plausible ones.
     */
    public Builder chooseClusters() {
      clusters = 2;
      chooseClusters = true;
      range = List.of();
      return this;
    }

    /**
     * Fits every K in a range, and takes the one nearest to what {@link #chooseClusters()} gives.
     * {@link Clustering#counts} then has the labels of each, which are those of {@link #clusters}.
     */
    public Builder chooseClusters(int least, int most) {
      if (most < atLeast(2, least, "k")) {
        throw new InputException(
            "the range of k, " + least + "-" + most + ", is empty; give the smaller number first");
      }
      if (most - least >= MOST_FITS) {
        throw new InputException(
            "the range of k, "
                + least
                + "-"
                + most
                + ", needs more than "
                + MOST_FITS
                + " fits; narrow it, or let k be auto");
      }
      chooseClusters();
      range = IntStream.rangeClosed(least, most).boxed().toList();
      return this;
    }

    /**
     * Sets a column of {@link Dataset#metadata} against the clusters, in {@link
     * Clustering#profiles} and {@link Clustering#associations}. It is read as numbers if it holds
     * more than two and nothing else, and otherwise as levels. A blank is missing. Each call adds a
     * column.
     */
    public Builder describe(String column) {
      described.add(column);
      return this;
    }

    /** As {@link #describe}, for a column whose numbers are the names of levels, such as donors. */
    public Builder describeLevels(String column) {
      describedAsLevels.add(column);
      return describe(column);
    }

    /**
     * Names some clusters, given by their numbers from 1 in the same fit without this call. Those
     * with one name are merged, as by {@link io.tvs.api.Model#renamed}, and the whole result then
     * describes the merged clusters. No sample moves.
     */
    public Builder rename(Map<Integer, String> byNumber) {
      names = Map.copyOf(byNumber);
      return this;
    }

    /** Sets the terms in which warnings name settings and count clusters. Nothing else changes. */
    public Builder wording(Wording terms) {
      wording = Objects.requireNonNull(terms, "wording");
      return this;
    }

    /** Asks for up to this many distinct partitions, the answer included. */
    public Builder views(int count) {
      views = atLeast(1, count, "views");
      return this;
    }

    /**
     * Steers the fit by the known classes in a column of {@link Dataset#metadata}, which is blank
     * for the other samples. The clusters take their {@linkplain io.tvs.api.Model#names names}.
     */
    public Builder guideColumn(String name) {
      guideColumn = Optional.of(name);
      return this;
    }

    /**
     * Takes the samples that share a value in a column of {@link Dataset#metadata} for measures of
     * one subject. The fit and its verdicts see one sample of each, and the model labels the rest.
     */
    public Builder subjectColumn(String name) {
      subjectColumn = Optional.of(name);
      return this;
    }

    /** Limits the model to a panel of this many features. The clusters stay as they are. */
    public Builder maxFeatures(int count) {
      budget = OptionalInt.of(atLeast(1, count, Setting.MAX_FEATURES));
      return this;
    }

    /**
     * Fits again on this many draws of 80% of the samples, to measure the answer's {@link
     * Stability}.
     */
    public Builder resamples(int count) {
      resamples = atLeast(1, count, Setting.RESAMPLES);
      return this;
    }

    /**
     * Proves a bound for each split on all the samples of its group, by adding up the SDP bounds of
     * disjoint blocks. The labels stay as they are. {@link Clustering#certificates} has the bounds.
     */
    public Builder certify() {
      certify = true;
      return this;
    }

    /** Sets the source of all randomness, which is {@link #DEFAULT_SEED} by default. */
    public Builder seed(long value) {
      seed = value;
      return this;
    }

    /**
     * Sets the number of threads, which never changes the result. The default is one a processor.
     */
    public Builder threads(int count) {
      threads = atLeast(1, count, "threads");
      return this;
    }

    /**
     * Sets the scale. If none is set, the default method chooses one from the values; other
     * methods, and any with a precision matrix, take the values as they are.
     */
    public Builder preprocessing(Preprocessing kind) {
      preprocessing = Optional.of(kind);
      return this;
    }

    /**
     * Names the clustering method: "auto", the default; the paper's "tvs" or "greedy"; or a
     * plug-in's id.
     */
    public Builder method(String id) {
      return set("method", id);
    }

    /** Names the solver; "auto", the default, picks by size among those present. */
    public Builder solver(String id) {
      return set("solver", id);
    }

    /** Names the linear algebra, which is "java" by default. */
    public Builder backend(String id) {
      return set("backend", id);
    }

    /**
     * Names the test that gives each feature a p-value for the current clusters. The method has a
     * default.
     */
    public Builder reward(String id) {
      return set("reward", id);
    }

    /**
     * Names the rule that turns those p-values into the features of the next round. The method has
     * a default.
     */
    public Builder selector(String id) {
      return set("selector", id);
    }

    /** Names the source of the first partition. The method has a default. */
    public Builder pilot(String id) {
      return set("pilot", id);
    }

    /** Names the transform that allows for correlated noise. */
    public Builder covariance(String id) {
      return set("transform", id);
    }

    /**
     * Gives the inverse covariance of the noise, after preprocessing, with features in the data's
     * order.
     */
    public Builder precision(DataMatrix matrix) {
      precision = Objects.requireNonNull(matrix, "precision");
      return this;
    }

    /** Sets the most rounds of selection that the method runs. */
    public Builder rounds(int count) {
      methodOptions.put("rounds", Integer.toString(atLeast(0, count, "rounds")));
      return this;
    }

    /** Sets the values of ε that the method tries. A larger one keeps more features. */
    public Builder epsilon(double... grid) {
      if (grid.length == 0 || !Arrays.stream(grid).allMatch(value -> value > 0 && value < 1)) {
        throw new InputException(
            "epsilon must be numbers between 0 and 1, not " + Arrays.toString(grid));
      }
      methodOptions.put(
          "epsilon",
          Arrays.stream(grid).mapToObj(Double::toString).collect(Collectors.joining(",")));
      return this;
    }

    /**
     * Starts from the paper's settings, "paper" or "paper-text". Any other setting overrides them.
     */
    public Builder preset(String name) {
      preset = Presets.named(name);
      return this;
    }

    /** Sets a plug-in's option, named {@code ID.OPTION}. */
    public Builder set(String key, String value) {
      settings.put(Objects.requireNonNull(key, "key"), Objects.requireNonNull(value, key));
      return this;
    }

    /** Sets who hears the progress of each stage, and of the whole fit. */
    public Builder listener(ProgressListener progress) {
      listener = Objects.requireNonNull(progress, "listener");
      return this;
    }

    /** Sets a condition, polled from any thread, on which a running fit stops. */
    public Builder cancelWhen(BooleanSupplier condition) {
      cancelled = Objects.requireNonNull(condition, "condition");
      return this;
    }

    /** Sets where plug-ins are found. The default is the thread's context class loader. */
    public Builder classLoader(ClassLoader where) {
      loader = where;
      return this;
    }

    /** Adds a plug-in that ServiceLoader does not find. */
    public Builder plugin(Plugin plugin) {
      extras.add(Objects.requireNonNull(plugin, "plugin"));
      return this;
    }

    /**
     * Adds Guice bindings. Each plug-in is bound to its interface, annotated {@code @Named} with
     * its id; a binding here adds to those, or overrides the one with the same key. A binding with
     * no name is the default for its kind.
     */
    public Builder module(Module module) {
      modules.add(Objects.requireNonNull(module, "module"));
      return this;
    }

    /**
     * Finds the plug-ins, and returns an instance that later changes to this builder do not affect.
     *
     * @throws InputException if an id or an option is unknown, or two settings conflict
     */
    public SparseClustering build() {
      Wiring wiring =
          Wiring.of(Objects.requireNonNullElseGet(loader, Wiring::defaultLoader), extras, modules);
      Plugins plugins = wiring.plugins();
      Map<String, String> given = new HashMap<>(settings);
      given.remove("solver", "auto");
      if (precision != null
          && !given.computeIfAbsent("transform", key -> "precision").equals("precision")) {
        throw new InputException(
            "give either a precision matrix or the covariance '"
                + given.get("transform")
                + "', not both");
      }
      wiring
          .defaults()
          .forEach(
              (kind, id) -> {
                if (!preset.containsKey(kind)) {
                  given.putIfAbsent(kind, id);
                }
              });
      ClusteringMethod method =
          plugins.get(
              ClusteringMethod.class,
              given.getOrDefault("method", preset.getOrDefault("method", AutoMethod.ID)));
      methodOptions.forEach(
          (name, value) -> {
            if (method.options().stream().noneMatch(option -> option.name().equals(name))) {
              throw new InputException("the method '" + method.id() + "' takes no " + name);
            }
            given.put(method.id() + "." + name, value);
          });
      RunSettings frozen =
          new RunSettings(
              plugins,
              method,
              Map.copyOf(given),
              preset,
              clusters,
              chooseClusters,
              range,
              views,
              seed,
              threads,
              preprocessing,
              Optional.ofNullable(precision),
              listener,
              cancelled,
              new SteeringOptions(guideColumn, subjectColumn, budget, resamples, certify),
              new DescriptionOptions(
                  List.copyOf(described), Set.copyOf(describedAsLevels), names, wording));
      if (!chooseClusters) {
        // A wrong number is refused now, and not after the fit.
        Naming.blank(clusters).renamed(names, wording);
      }
      // Opening a context checks every id and option now, before any data is read.
      frozen.context(Workers.serial());
      return new SparseClustering(frozen);
    }

    private static int atLeast(int least, int value, Object name) {
      if (value < least) {
        throw new InputException(Message.of(name, " must be at least " + least + ", not " + value));
      }
      return value;
    }
  }
}
