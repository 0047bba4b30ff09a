package io.tvs.core.run;

import io.tvs.api.ProgressListener;
import io.tvs.api.Seed;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.Wording;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** One fit's settings and context, and the time that its stages have taken. */
public final class Run {
  private final RunSettings settings;
  private final Context context;
  private final Map<String, Double> seconds = new LinkedHashMap<>();

  public Run(RunSettings settings, Workers workers) {
    this(
        settings,
        settings.context(
            workers,
            new OverallProgress(
                settings.listener(), settings.given().count(Setting.RESAMPLES).orElse(0))));
  }

  private Run(RunSettings settings, Context context) {
    this.settings = settings;
    this.context = context;
  }

  /** Returns a run with the same settings, whose progress and warnings go unheard. */
  public Run silent() {
    return new Run(settings, settings.context(workers(), ProgressListener.NONE));
  }

  /** Returns a run of its own for a given K, whose progress is heard as this one's. */
  public Run forClusters(int k) {
    RunSettings own = settings.forClusters(k);
    return new Run(own, own.context(workers(), context::progress));
  }

  public RunSettings settings() {
    return settings;
  }

  /** Returns the options as the user gave them. */
  public Settings given() {
    return settings.given();
  }

  public Context context() {
    return context;
  }

  public Workers workers() {
    return context.workers();
  }

  public Seed seed() {
    return new Seed(given().seed());
  }

  /** Does some work, and adds its time to that of a stage. */
  public <T> T timed(String stage, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    seconds.merge(stage, (System.nanoTime() - start) / 1e9, Double::sum);
    return result;
  }

  /** Returns each stage's time so far. */
  public Map<String, Double> seconds() {
    return new LinkedHashMap<>(seconds);
  }

  /** Returns every setting read so far, defaults included. Together they repeat the run. */
  public Map<String, String> settingsRead() {
    Map<String, String> read = context.settings();
    read.put("method", settings.method().id());
    read.putIfAbsent("solver", "auto");
    read.put("k", settings.k().toString());
    read.putAll(given().record(Setting.Topic.FIT));
    return read;
  }

  /** Returns the terms of the warnings. */
  public Wording wording() {
    return settings.wording();
  }
}
