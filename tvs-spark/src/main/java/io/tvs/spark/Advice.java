package io.tvs.spark;

import java.util.List;
import java.util.Map;

/** Rewords the messages of the command line, which advise its flags, for those who lack them. */
final class Advice {
  /** Patterns, each with its replacement. */
  private static final List<Map.Entry<String, String>> JOB =
      List.of(
          Map.entry("choose --missing .* or drop-samples", "fill or drop it first"),
          Map.entry(", or write NA and choose a --missing rule", ""),
          Map.entry(
              "--label-column, --id-column, --text-column, --categorical or", "--id-column or"),
          Map.entry("--label-column", "--drop-columns"),
          Map.entry("give --transpose", "transpose the file"),
          Map.entry("\\. For documents, give --text-column", ""),
          Map.entry("; give --precision FILE", ", which cannot be given on Spark"));

  private Advice() {}

  static String forJob(String message) {
    String result = message;
    for (Map.Entry<String, String> rule : JOB) {
      result = result.replaceAll(rule.getKey(), rule.getValue());
    }
    return result;
  }

  static String forEstimator(String message) {
    return forJob(message)
        .replaceAll("--covariance (\\w+)", "setSettings(\"transform=$1\")")
        .replaceAll("--method (\\w+)", "setSettings(\"method=$1\")");
  }
}
