package io.tvs.core.run;

import io.tvs.api.DataMatrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.ProgressListener;
import io.tvs.api.Workers;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.PluginException;
import io.tvs.api.spi.Plugins;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * The settings of a fit, frozen.
 *
 * @param given the user's own settings, which override the preset's
 * @param clusters K or, if it is to be chosen, the least K
 * @param range the values of K that are each fitted, if the user gave a range
 */
public record RunSettings(
    Plugins plugins,
    ClusteringMethod method,
    Map<String, String> given,
    Map<String, String> preset,
    int clusters,
    boolean chooseClusters,
    List<Integer> range,
    int views,
    long seed,
    int threads,
    Optional<Preprocessing> preprocessing,
    Optional<DataMatrix> precision,
    ProgressListener listener,
    BooleanSupplier cancelled,
    SteeringOptions steering,
    DescriptionOptions description) {
  /** Returns the same settings for a given K. */
  RunSettings forClusters(int k) {
    return new RunSettings(
        plugins,
        method,
        given,
        preset,
        k,
        false,
        range,
        views,
        seed,
        threads,
        preprocessing,
        precision,
        listener,
        cancelled,
        steering,
        description);
  }

  /** Returns whether the method asks for a stage. */
  public boolean wants(ClusteringMethod.Stage stage) {
    return PluginException.call(method, method::stages).contains(stage);
  }

  /**
   * Returns the scale to use, or nothing if the data are to choose. A precision matrix has its
   * units.
   */
  public Optional<Preprocessing> scale() {
    return wants(ClusteringMethod.Stage.CHOOSE_SCALE) && precision.isEmpty()
        ? preprocessing
        : Optional.of(preprocessing.orElse(Preprocessing.NONE));
  }

  /** Opens a context that reports no progress, which checks every id and option. */
  public Context context(Workers workers) {
    return context(workers, ProgressListener.NONE);
  }

  Context context(Workers workers, ProgressListener progress) {
    return Context.of(plugins, merged(), workers, progress);
  }

  /** Returns the user's settings over the preset's, and those over the method's defaults. */
  public Map<String, String> merged() {
    Map<String, String> settings = new HashMap<>(PluginException.call(method, method::defaults));
    settings.putAll(preset);
    settings.putAll(given);
    return settings;
  }
}
