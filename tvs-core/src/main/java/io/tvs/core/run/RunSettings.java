package io.tvs.core.run;

import io.tvs.api.ClusterNumber;
import io.tvs.api.DataMatrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.ProgressListener;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.Wording;
import io.tvs.api.Workers;
import io.tvs.api.internal.ClusterNames;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.PluginException;
import io.tvs.api.spi.Plugins;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * The settings of a fit, frozen.
 *
 * @param ofPlugins the ids and options of the plug-ins, as a {@link Context} takes them
 * @param named the keys among those that the user gave
 * @param k the one that was given, or one value of a range
 * @param wording the terms of the warnings
 */
public record RunSettings(
    Plugins plugins,
    ClusteringMethod method,
    Map<String, String> ofPlugins,
    Set<String> named,
    Settings given,
    ClusterNumber k,
    Optional<DataMatrix> precision,
    ProgressListener listener,
    BooleanSupplier cancelled,
    Wording wording) {
  /** Returns the same settings for a given K. */
  RunSettings forClusters(int clusters) {
    return new RunSettings(
        plugins,
        method,
        ofPlugins,
        named,
        given,
        new ClusterNumber(clusters, false, List.of()),
        precision,
        listener,
        cancelled,
        wording);
  }

  /** Returns K or, if it is to be chosen, the least K. */
  public int clusters() {
    return k.least();
  }

  /** Returns the names of some clusters, by their numbers from 1. */
  public Map<Integer, String> names() {
    return ClusterNames.parse(given.texts(Setting.RENAME), Wording.LIBRARY);
  }

  /** Returns whether the method asks for a stage. */
  public boolean wants(ClusteringMethod.Stage stage) {
    return PluginException.call(method, method::stages).contains(stage);
  }

  /** Returns the scale that the user named, if any. */
  public Optional<Preprocessing> preprocessing() {
    return Preprocessing.given(given);
  }

  /**
   * Returns the scale to use, or nothing if the data are to choose. A precision matrix has its
   * units, and the paper takes values as they are.
   */
  public Optional<Preprocessing> scale() {
    return wants(ClusteringMethod.Stage.CHOOSE_SCALE)
            && precision.isEmpty()
            && !given.has(Setting.PRESET)
        ? preprocessing()
        : Optional.of(preprocessing().orElse(Preprocessing.NONE));
  }

  /** Opens a context, which checks every id and option. */
  public Context context(Workers workers, ProgressListener progress) {
    return Context.of(plugins, ofPlugins, workers, progress);
  }
}
