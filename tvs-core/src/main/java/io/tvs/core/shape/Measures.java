package io.tvs.core.shape;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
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

  /** Returns the measures. {@code size} gives the sum of the magnitudes of a sample's values. */
  static Optional<List<String>> of(List<String> names, IntToDoubleFunction size) {
    if (names.size() > MOST_NAMES) {
      return Optional.empty();
    }
    // The places of each part of a name, by the pattern that the rest of it makes.
    Map<String, Map<String, Integer>> rests = new LinkedHashMap<>();
    for (int line = 0; line < names.size(); line++) {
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
                    && 2 * samples.size() * samples.get(0).size() > names.size()
                    && areMeasures(samples, size))
        .max(Comparator.comparingInt(List::size))
        .map(samples -> List.copyOf(samples.get(0).keySet()));
  }

  private static boolean areMeasures(List<Map<String, Integer>> samples, IntToDoubleFunction size) {
    Set<String> patterns = samples.get(0).keySet();
    List<String> kinds =
        patterns.stream().map(pattern -> pattern.replaceAll("\\d", "")).distinct().toList();
    if (kinds.size() < 2) {
      return false;
    }
    DoubleSummaryStatistics sizes =
        patterns.stream()
            .mapToDouble(
                pattern ->
                    samples.stream()
                        .mapToDouble(sample -> size.applyAsDouble(sample.getOrDefault(pattern, 0)))
                        .sum())
            .summaryStatistics();
    // Every name of a table of one measure may hold that word, so it must set some apart.
    long named =
        kinds.stream()
            .map(MEASURE::matcher)
            .map(word -> word.matches() ? word.group(2).toLowerCase(Locale.ROOT) : "")
            .distinct()
            .count();
    return named > 1 || sizes.getMax() > OTHER_SCALE * sizes.getMin();
  }
}
