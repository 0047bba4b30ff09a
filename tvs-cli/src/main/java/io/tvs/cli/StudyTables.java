package io.tvs.cli;

import io.tvs.report.Difference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The runs of a comparison, summed up. With one input, runs are paired by their seed, and otherwise
 * by input, as a mean over the seeds.
 */
record StudyTables(List<StudyRun> runs, List<Variant> variants) {
  String pairedBy() {
    return hasOneInput() ? "seed" : "input";
  }

  private boolean hasOneInput() {
    return runs.stream().map(run -> run.input().name()).distinct().count() == 1;
  }

  List<Difference> differences() {
    double[] first = cases(runs, variants.get(0));
    return variants.stream()
        .map(
            variant ->
                Difference.of(
                    variant.name(),
                    first,
                    cases(runs, variant),
                    (int) own(runs, variant).filter(run -> run.score().isEmpty()).count()))
        .toList();
  }

  /** A case in which any run failed has no score. */
  private double[] cases(List<StudyRun> some, Variant variant) {
    boolean bySeed = hasOneInput();
    return own(some, variant)
        .collect(
            Collectors.groupingBy(
                run -> bySeed ? Long.toString(run.seed()) : run.input().name(),
                LinkedHashMap::new,
                Collectors.averagingDouble(StudyRun::ari)))
        .values()
        .stream()
        .mapToDouble(mean -> mean)
        .toArray();
  }

  private static Stream<StudyRun> own(List<StudyRun> some, Variant variant) {
    return some.stream().filter(run -> run.variant().name().equals(variant.name()));
  }

  /**
   * Returns the rows of differences.csv, the header first, with each number as {@code number} gives
   * it.
   */
  <T> List<List<T>> differences(DoubleFunction<T> number, Function<Object, T> other) {
    return Stream.concat(
            Stream.of(
                Stream.of(
                        "variant",
                        "ari",
                        "difference",
                        "standard_error",
                        "wins",
                        "losses",
                        "failures")
                    .map(other)
                    .toList()),
            differences().stream()
                .map(
                    one ->
                        List.of(
                            other.apply(one.variant()),
                            number.apply(one.ari()),
                            number.apply(one.mean()),
                            number.apply(one.standardError()),
                            other.apply(one.wins()),
                            other.apply(one.losses()),
                            other.apply(one.failures()))))
        .toList();
  }

  /**
   * Returns the tables for people: the differences, and the mean of each variant in each group of
   * inputs, if there are several.
   */
  List<List<List<String>>> shown() {
    List<List<String>> differences =
        differences(value -> TextTable.decimal(value, 3), Object::toString);
    Map<String, List<StudyRun>> groups =
        runs.stream()
            .collect(
                Collectors.groupingBy(
                    run -> run.input().group(), TreeMap::new, Collectors.toList()));
    List<List<String>> means =
        new ArrayList<>(
            List.of(Stream.concat(Stream.of("variant"), groups.keySet().stream()).toList()));
    variants.forEach(
        variant ->
            means.add(
                Stream.concat(
                        Stream.of(variant.name()),
                        groups.values().stream()
                            .map(
                                some ->
                                    TextTable.decimal(
                                        Arrays.stream(cases(some, variant))
                                            .filter(Double::isFinite)
                                            .average()
                                            .orElse(Double.NaN),
                                        3)))
                    .toList()));
    return groups.size() > 1 ? List.of(differences, means) : List.of(differences);
  }

  List<String> failures() {
    return runs.stream()
        .filter(run -> run.score().isEmpty())
        .map(run -> run.variant().name() + " failed on " + run.input().name() + ": " + run.error())
        .distinct()
        .toList();
  }
}
