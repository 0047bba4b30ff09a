package io.tvs.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a result came about.
 *
 * @param settings every setting that was read, defaults included, for people to read
 * @param details what the run decided for itself, such as ε and the solver, for people to read
 * @param agreement "accuracy" and "ari" against the known labels, if the data had any
 * @param seconds the wall-clock time of each stage
 * @param warnings why the answer is weak, or a plug-in is at fault
 * @param notes what was done as a matter of course
 * @param given the options as they were given
 * @param method the id of the method that ran
 * @param scaleReason why the scale was chosen, if the data chose it
 * @param countRule what decided K, if the data chose it
 * @param certificateScope what the first certificate covers, if that is not the whole answer
 */
public record RunRecord(
    Map<String, String> settings,
    Map<String, String> details,
    Map<String, Double> agreement,
    Map<String, String> versions,
    Map<String, Double> seconds,
    List<Round> trace,
    List<String> warnings,
    List<String> notes,
    Settings given,
    String method,
    Optional<String> scaleReason,
    Optional<CountRule> countRule,
    Optional<String> certificateScope) {
  public RunRecord {
    settings = ordered(settings);
    details = ordered(details);
    agreement = ordered(agreement);
    versions = ordered(versions);
    seconds = ordered(seconds);
    trace = List.copyOf(trace);
    warnings = List.copyOf(warnings);
    notes = List.copyOf(notes);
  }

  private static <V> Map<String, V> ordered(Map<String, V> map) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }
}
