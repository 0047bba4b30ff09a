package io.tvs.io.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds whether the names of a table's samples are those of fewer samples, each joined to the names
 * of the same few measures.
 */
final class Measures {
  private static final Pattern MEASURE =
      Pattern.compile(
          "(?i)(.*[^a-z])?(counts?|reads|intensity|abundance|area|height|ratio|signal|detection|call|p[-_."
              + " ]?val(ue)?|tpm|[fr]pkm|cpm|lfq|ibaq|peptides|coverage|score|mean|sd|se|stderr|beta)([^a-z].*)?");
  private static final int LEAST_SAMPLES = 3;
  private static final int MOST_NAMES = 5000;

  /**
   * Groups of samples, such as controls and cases, are named in the same way. They differ less than
   * this in size.
   */
  private static final double OTHER_SCALE = 50;

  private Measures() {}

  /** Returns the measures. {@code lines} has a few values under each name. */
  static Optional<List<String>> of(List<String> names, double[][] lines) {
    if (lines.length == 0 || lines.length > MOST_NAMES) {
      return Optional.empty();
    }
    // The places of each part of a name, by the pattern that the rest of it makes.
    Map<String, Map<String, Integer>> rests = new LinkedHashMap<>();
    for (int line = 0; line < lines.length; line++) {
      String name = names.get(line);
      for (int at = 1; at < name.length() - 1; at++) {
        if (" _.-:".indexOf(name.charAt(at)) >= 0) {
          rests
              .computeIfAbsent(name.substring(0, at), unused -> new LinkedHashMap<>())
              .put("*" + name.substring(at), line);
          rests
              .computeIfAbsent(name.substring(at + 1), unused -> new LinkedHashMap<>())
              .put(name.substring(0, at + 1) + "*", line);
        }
      }
    }
    return rests.values().stream()
        .filter(own -> own.size() > 1)
        .collect(Collectors.groupingBy(Map::keySet, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(
            samples ->
                samples.size() >= LEAST_SAMPLES
                    && 2 * samples.size() * samples.get(0).size() > lines.length
                    && areMeasures(samples, lines))
        .max(Comparator.comparingInt(List::size))
        .map(samples -> List.copyOf(samples.get(0).keySet()));
  }

  private static boolean areMeasures(List<Map<String, Integer>> samples, double[][] lines) {
    Set<String> patterns = samples.get(0).keySet();
    List<String> kinds =
        patterns.stream().map(pattern -> pattern.replaceAll("\\d", "")).distinct().toList();
    DoubleSummaryStatistics sizes =
        patterns.stream()
            .mapToDouble(
                pattern ->
                    samples.stream()
                        .flatMapToDouble(
                            sample -> Arrays.stream(lines[sample.getOrDefault(pattern, 0)]))
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .sum())
            .summaryStatistics();
    // Every name of a table of one measure may hold that word, so it must set some apart.
    long named =
        kinds.stream()
            .map(MEASURE::matcher)
            .map(word -> word.matches() ? word.group(2).toLowerCase(Locale.ROOT) : "")
            .distinct()
            .count();
    return kinds.size() > 1 && (named > 1 || sizes.getMax() > OTHER_SCALE * sizes.getMin());
  }
}
