package io.tvs.core;

import io.tvs.api.DataMatrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.ProgressListener;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Plugins;
import io.tvs.core.auto.AutoMethod;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * The settings of a {@link SparseClustering}, frozen.
 *
 * @param clusters K or, if it is to be chosen, the least K
 */
record Plan(
    Plugins plugins,
    Map<String, String> given,
    Map<String, String> preset,
    int clusters,
    boolean chooseClusters,
    int views,
    long seed,
    int threads,
    Optional<Preprocessing> preprocessing,
    Optional<DataMatrix> precision,
    ProgressListener listener,
    BooleanSupplier cancelled) {

  boolean isDefaultMethod() {
    return given
        .getOrDefault("method", preset.getOrDefault("method", AutoMethod.ID))
        .equals(AutoMethod.ID);
  }

  /**
   * Returns the scale to use, or nothing if the data are to choose. A precision matrix has its
   * units.
   */
  Optional<Preprocessing> scale() {
    return isDefaultMethod() && precision.isEmpty()
        ? preprocessing
        : Optional.of(preprocessing.orElse(Preprocessing.NONE));
  }

  Context context(Workers workers) {
    Map<String, String> settings =
        new HashMap<>(isDefaultMethod() ? Presets.DEFAULT_METHOD : Map.of());
    settings.putAll(preset);
    settings.putAll(given);
    return Context.of(plugins, settings, workers, listener);
  }
}
