package io.tvs.cli;

import io.tvs.api.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One variant on one input with one seed. It has a score, or else the reason that it failed. */
record StudyRun(StudyInput input, Variant variant, long seed, Optional<Score> score, String error) {
  static final List<String> HEADER =
      List.of("input", "variant", "seed", "ari", "k", "selected", "seconds", "error");

  /** Returns the adjusted Rand index with the known classes, or NaN if there is none. */
  double ari() {
    return score.map(Score::ari).orElse(Double.NaN);
  }

  List<Object> row() {
    return List.of(
        input.name(),
        variant.name(),
        seed,
        Double.isNaN(ari()) ? "" : (Object) (float) ari(),
        score.<Object>map(Score::clusters).orElse(""),
        score.<Object>map(Score::selected).orElse(""),
        score.<Object>map(own -> (float) own.seconds()).orElse(""),
        error);
  }

  /** What a run gave. Its {@code labels} are kept only where they will be written. */
  record Score(
      double ari,
      double accuracy,
      int clusters,
      int selected,
      double seconds,
      Optional<Partition> labels) {
    /** What {@link #cells} gives, with tabs between. */
    static final String PATTERN = "((NaN|-?\\d+\\.\\d+(E-?\\d+)?)\t){3}\\d+\t\\d+\t[\\d ]*";

    static Score of(List<String> cells) {
      return new Score(
          Double.parseDouble(cells.get(0)),
          Double.parseDouble(cells.get(1)),
          Integer.parseInt(cells.get(3)),
          Integer.parseInt(cells.get(4)),
          Double.parseDouble(cells.get(2)),
          Optional.of(cells.get(5))
              .filter(text -> !text.isEmpty())
              .map(text -> Partition.of(List.of(text.split(" ", -1)))));
    }

    List<String> cells() {
      return Stream.of(
              ari,
              accuracy,
              seconds,
              clusters,
              selected,
              labels.stream()
                  .flatMapToInt(own -> Arrays.stream(own.labels()))
                  .mapToObj(Integer::toString)
                  .collect(Collectors.joining(" ")))
          .map(Object::toString)
          .toList();
    }
  }
}
