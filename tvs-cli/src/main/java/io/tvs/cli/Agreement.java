package io.tvs.cli;

import io.tvs.api.Partition;
import io.tvs.api.Setting;
import io.tvs.io.result.CsvText;
import io.tvs.numerics.Scores;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How the variants' clusters of one input agree, under the first seed. */
record Agreement(List<StudyRun> runs) {
  static Agreement of(List<StudyRun> all) {
    return new Agreement(
        all.stream()
            .filter(run -> run.score().flatMap(StudyRun.Score::labels).isPresent())
            .toList());
  }

  /** A variant that reads other samples has no index with the rest. */
  List<List<String>> table() {
    boolean known = runs.stream().anyMatch(run -> !Double.isNaN(run.ari()));
    List<String> header = new ArrayList<>(List.of("method", "seconds", "features"));
    header.addAll(known ? List.of("accuracy", "ari") : List.of());
    runs.forEach(run -> header.add(run.variant().name()));
    List<List<String>> table = new ArrayList<>(List.of(header));
    for (StudyRun run : runs) {
      StudyRun.Score score = run.score().orElseThrow();
      List<String> row =
          new ArrayList<>(
              List.of(
                  run.variant().name(),
                  TextTable.decimal(score.seconds(), 2),
                  Integer.toString(score.selected())));
      row.addAll(
          known
              ? List.of(TextTable.decimal(score.accuracy(), 3), TextTable.decimal(score.ari(), 3))
              : List.of());
      runs.forEach(
          other ->
              row.add(
                  TextTable.decimal(
                      shareSamples(run, other)
                          ? Scores.adjustedRand(labels(run), labels(other))
                          : Double.NaN,
                      2)));
      table.add(row);
    }
    return table;
  }

  /**
   * Writes the clusters of the variants that read the same samples as the first, whose {@code ids}
   * are given.
   */
  void writeLabels(List<String> ids, Writer file) throws IOException {
    List<StudyRun> alike = runs.stream().filter(run -> shareSamples(run, runs.get(0))).toList();
    CsvText.write(
        file,
        Stream.concat(Stream.of("id"), alike.stream().map(run -> run.variant().name())).toList(),
        ids.size(),
        i ->
            Stream.<Object>concat(
                    Stream.of(ids.get(i)), alike.stream().map(run -> labels(run).label(i) + 1))
                .toList());
  }

  private static boolean shareSamples(StudyRun first, StudyRun second) {
    return labels(first).samples() == labels(second).samples()
        && first
            .variant()
            .given()
            .texts(Setting.WHERE)
            .equals(second.variant().given().texts(Setting.WHERE));
  }

  private static Partition labels(StudyRun run) {
    return run.score().flatMap(StudyRun.Score::labels).orElseThrow();
  }
}
