package io.tvs.core.run;

import io.tvs.api.ProgressListener;
import io.tvs.api.Seed;
import io.tvs.api.Wording;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One fit's settings and context, and the time that its stages have taken. */
public final class Run {
  private final RunSettings settings;
  private final Context context;
  private final Map<String, Double> seconds = new LinkedHashMap<>();

  public Run(RunSettings settings, Workers workers) {
    this(
        settings,
        settings.context(
            workers, new OverallProgress(settings.listener(), settings.steering().resamples())));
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

  public Context context() {
    return context;
  }

  public Workers workers() {
    return context.workers();
  }

  public Seed seed() {
    return new Seed(settings.seed());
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
    List<Integer> range = settings.range();
    read.put(
        "k",
        !range.isEmpty()
            ? range.get(0) + "-" + range.get(range.size() - 1)
            : settings.chooseClusters() ? "auto" : Integer.toString(settings.clusters()));
    if (!settings.description().columns().isEmpty()) {
      read.put("describe", String.join(",", settings.description().columns()));
    }
    if (!settings.description().names().isEmpty()) {
      read.put(
          "rename",
          new TreeMap<>(settings.description().names())
              .entrySet().stream()
                  .map(name -> name.getKey() + "=" + name.getValue().replace(",", "\\,"))
                  .collect(Collectors.joining(",")));
    }
    read.put("views", Integer.toString(settings.views()));
    read.put("seed", Long.toString(settings.seed()));
    read.put("threads", Integer.toString(settings.threads()));
    SteeringOptions steering = settings.steering();
    steering.guideColumn().ifPresent(name -> read.put("guide_column", name));
    steering.subjectColumn().ifPresent(name -> read.put("subject_column", name));
    steering.budget().ifPresent(count -> read.put("max_features", Integer.toString(count)));
    if (steering.certify()) {
      read.put("certify", "true");
    }
    if (steering.resamples() > 0) {
      read.put("resamples", Integer.toString(steering.resamples()));
    }
    return read;
  }

  /** Returns the terms of the warnings. */
  public Wording wording() {
    return settings.description().wording();
  }
}
