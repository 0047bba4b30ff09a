package io.tvs.core;

import com.google.inject.Module;
import io.tvs.api.Certificate;
import io.tvs.api.ClusterNumber;
import io.tvs.api.Clustering;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Preprocessing;
import io.tvs.api.ProgressListener;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.Stability;
import io.tvs.api.Wording;
import io.tvs.api.Workers;
import io.tvs.api.internal.ClusterNames;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Plugin;
import io.tvs.api.spi.Plugins;
import io.tvs.api.spi.SdpSolution;
import io.tvs.core.run.Run;
import io.tvs.core.run.RunSettings;
import io.tvs.core.store.BlockStore;
import io.tvs.model.parts.Naming;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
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
  public Clustering fitStored(BlockStore rows) {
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
    try (Workers workers = Workers.of(settings.given().threads(), settings.cancelled())) {
      T result = workers.run(() -> work.apply(new Run(settings, workers)));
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
    private final List<Module> modules = new ArrayList<>();
    private final List<Plugin> extras = new ArrayList<>();
    private Settings given = Settings.NONE;
    private Wording wording = Wording.LIBRARY;
    private @Nullable DataMatrix precision;
    private ProgressListener listener = ProgressListener.NONE;
    private BooleanSupplier cancelled = () -> false;
    private @Nullable ClassLoader loader;

    private Builder() {}

    /** Sets K, which is at least 2, and 2 by default. */
    public Builder clusters(int k) {
      return set(Setting.K, k);
    }

    /**
     * Lets the data choose K, from 2 upward. {@link Clustering#counts} then has the case for each K
     * that was tried, and the labels of the plausible ones.
     */
    public Builder chooseClusters() {
      return set(Setting.K, ClusterNumber.AUTO);
    }

    /**
     * Fits every K in a range, and takes the one nearest to what {@link #chooseClusters()} gives.
     * {@link Clustering#counts} then has the labels of each, which are those of {@link #clusters}.
     */
    public Builder chooseClusters(int least, int most) {
      return set(Setting.K, least + "-" + most);
    }

    /**
     * Sets a column of {@link Dataset#metadata} against the clusters, in {@link
     * Clustering#profiles} and {@link Clustering#associations}. It is read as numbers if it holds
     * more than two and nothing else, and otherwise as levels. A blank is missing. Each call adds a
     * column.
     */
    public Builder describe(String column) {
      return settings(given.plus(Setting.DESCRIBE, column));
    }

    /** As {@link #describe}, for a column whose numbers are the names of levels, such as donors. */
    public Builder describeLevels(String column) {
      return describe(column).settings(given.plus(Setting.CATEGORICAL, column));
    }

    /**
     * Names some clusters, given by their numbers from 1 in the same fit without this call. Those
     * with one name are merged, as by {@link io.tvs.api.Model#renamed}, and the whole result then
     * describes the merged clusters. No sample moves.
     */
    public Builder rename(Map<Integer, String> byNumber) {
      given = given.withAll(Setting.RENAME, ClusterNames.items(byNumber));
      return this;
    }

    /** Sets the terms in which warnings name settings and count clusters. Nothing else changes. */
    public Builder wording(Wording terms) {
      wording = Objects.requireNonNull(terms, "wording");
      return this;
    }

    /** Asks for up to this many distinct partitions, the answer included. */
    public Builder views(int count) {
      return set(Setting.VIEWS, count);
    }

    /**
     * Steers the fit by the known classes in a column of {@link Dataset#metadata}, which is blank
     * for the other samples. The clusters take their {@linkplain io.tvs.api.Model#names names}.
     */
    public Builder guideColumn(String name) {
      return set(Setting.GUIDE_COLUMN, name);
    }

    /**
     * Takes the samples that share a value in a column of {@link Dataset#metadata} for measures of
     * one subject. The fit and its verdicts see one sample of each, and the model labels the rest.
     */
    public Builder subjectColumn(String name) {
      return set(Setting.SUBJECT_COLUMN, name);
    }

    /** Lists up to this many markers for each cluster, and 25 by default. */
    public Builder markers(int count) {
      return set(Setting.MARKERS, count);
    }

    /** Lists every marker of each cluster, as an enrichment analysis needs. */
    public Builder allMarkers() {
      return set(Setting.MARKERS, Settings.ALL);
    }

    /** Limits the model to a panel of this many features. The clusters stay as they are. */
    public Builder maxFeatures(int count) {
      return set(Setting.MAX_FEATURES, count);
    }

    /**
     * Fits again on this many draws of 80% of the samples, to measure the answer's {@link
     * Stability}.
     */
    public Builder resamples(int count) {
      return set(Setting.RESAMPLES, count);
    }

    /**
     * Proves a bound for each split on all the samples of its group, by adding up the SDP bounds of
     * disjoint blocks. The labels stay as they are. {@link Clustering#certificates} has the bounds.
     */
    public Builder certify() {
      return set(Setting.CERTIFY, true);
    }

    /**
     * Takes the data as they stand, where they would be refused for looking transposed, coded or
     * repeated.
     */
    public Builder asIs() {
      return set(Setting.AS_IS, true);
    }

    /** Sets the source of all randomness, which is 1 by default. */
    public Builder seed(long value) {
      return set(Setting.SEED, value);
    }

    /**
     * Sets the number of threads, which never changes the result. The default is one a processor.
     */
    public Builder threads(int count) {
      return set(Setting.THREADS, count);
    }

    /**
     * Sets the scale. If none is set, the default method chooses one from the values; other
     * methods, and any with a precision matrix, take the values as they are.
     */
    public Builder preprocessing(Preprocessing kind) {
      return set(Setting.PREPROCESS, kind.id());
    }

    /**
     * Names the clustering method: "auto", the default; the paper's "tvs" or "greedy"; or a
     * plug-in's id.
     */
    public Builder method(String id) {
      return set(Setting.METHOD, id);
    }

    /** Names the solver; "auto", the default, picks by size among those present. */
    public Builder solver(String id) {
      return set(Setting.SOLVER, id);
    }

    /**
     * Names the linear algebra, which by default is "java", or a plug-in that says it is preferred.
     */
    public Builder backend(String id) {
      return set(Setting.BACKEND, id);
    }

    /**
     * Names the test that gives each feature a p-value for the current clusters. The method has a
     * default.
     */
    public Builder reward(String id) {
      return set(Setting.REWARD, id);
    }

    /**
     * Names the rule that turns those p-values into the features of the next round. The method has
     * a default.
     */
    public Builder selector(String id) {
      return set(Setting.SELECTOR, id);
    }

    /** Names the source of the first partition. The method has a default. */
    public Builder pilot(String id) {
      return set(Setting.PILOT, id);
    }

    /** Names the transform that allows for correlated noise. */
    public Builder covariance(String id) {
      return set(Setting.COVARIANCE, id);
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
      return set(Setting.ROUNDS, count);
    }

    /** Sets the values of ε that the method tries. A larger one keeps more features. */
    public Builder epsilon(double... grid) {
      if (grid.length == 0) {
        throw new InputException(Message.of(Setting.EPSILON, " needs at least one value"));
      }
      return settings(given.withAll(Setting.EPSILON, Arrays.stream(grid).boxed().toList()));
    }

    /**
     * Starts from the paper's settings, "paper" or "paper-text". Any other setting overrides them.
     */
    public Builder preset(String name) {
      return set(Setting.PRESET, name);
    }

    /**
     * Sets a plug-in's option, named {@code ID.OPTION}. A kind of plug-in, or "preset", may be the
     * key too.
     */
    public Builder set(String key, String value) {
      Setting kind = key.equals(Setting.PRESET.id()) ? Setting.PRESET : PluginChoice.KINDS.get(key);
      return kind == null
          ? settings(given.plus(Setting.SET, key + "=" + Objects.requireNonNull(value, key)))
          : set(kind, value);
    }

    /** Sets any option of a fit, as the command line would. */
    public Builder set(Setting setting, Object value) {
      return settings(given.with(setting, value));
    }

    /** Sets all the options that some settings give. Those about reading are for a reader. */
    public Builder settings(Settings values) {
      given = given.overriddenBy(values);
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
      PluginChoice choice = PluginChoice.of(given, precision != null, wiring);
      RunSettings frozen =
          new RunSettings(
              wiring.plugins(),
              choice.method(),
              choice.settings(),
              choice.named(),
              given,
              ClusterNumber.of(given),
              Optional.ofNullable(precision),
              listener,
              cancelled,
              wording);
      // A wrong cluster's number, id or option is refused now, before any data is read.
      if (!frozen.k().free()) {
        Naming.blank(frozen.clusters()).renamed(frozen.names(), wording);
      }
      frozen.context(Workers.serial(), ProgressListener.NONE);
      return new SparseClustering(frozen);
    }
  }
}
