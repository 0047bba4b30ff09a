package io.tvs.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a result came about.
 *
 * @param settings every setting that was read, defaults included
 * @param details what the run decided for itself, such as ε and the solver
 * @param agreement "accuracy" and "ari" against the known labels, if the data had any
 * @param seconds the wall-clock time of each stage
 * @param noise what the method took the noise to be, if it says
 */
public record RunRecord(
    Map<String, String> settings,
    Map<String, String> details,
    Map<String, Double> agreement,
    Map<String, String> versions,
    Map<String, Double> seconds,
    List<Round> trace,
    List<String> warnings,
    Optional<Noise> noise) {
  public RunRecord {
    settings = ordered(settings);
    details = ordered(details);
    agreement = ordered(agreement);
    versions = ordered(versions);
    seconds = ordered(seconds);
    trace = List.copyOf(trace);
    warnings = List.copyOf(warnings);
  }

  /** Makes the record of a method that says nothing of the noise. */
  public RunRecord(
      Map<String, String> settings,
      Map<String, String> details,
      Map<String, Double> agreement,
      Map<String, String> versions,
      Map<String, Double> seconds,
      List<Round> trace,
      List<String> warnings) {
    this(settings, details, agreement, versions, seconds, trace, warnings, Optional.empty());
  }

  private static <V> Map<String, V> ordered(Map<String, V> map) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }
}
