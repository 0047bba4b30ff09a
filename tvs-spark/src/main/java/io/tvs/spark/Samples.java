package io.tvs.spark;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.api.Setting;
import io.tvs.io.source.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Rows that have been checked and counted, each with an id. Features that are zero in every row are
 * never read again.
 *
 * @param notes of the reader, and of the rule for missing values
 */
record Samples(
    JavaRDD<Sample> rows,
    Indicators indicators,
    BlockFormat format,
    long count,
    long nonzeros,
    List<String> notes) {
  /**
   * Takes one pass, and refuses the first row that cannot be used.
   *
   * @param counts whether a negative value is refused
   * @param prefix what stands before its number in the id of a row that has none
   */
  static Samples survey(Input input, boolean counts, String prefix) {
    Roles roles = input.roles();
    RowCheck check = new RowCheck(input.names(), roles, counts);
    if (input.rows().getNumPartitions() == 0) {
      throw new InputException("the data are empty");
    }
    Survey survey =
        input
            .rows()
            .mapPartitionsWithIndex(
                (partition, samples) -> List.of(Survey.of(partition, samples, check)).iterator(),
                true)
            .treeReduce(Survey::add);
    survey.requireSound(check);
    long[] starts = survey.starts();
    long total = starts[starts.length - 1];
    boolean dropped = roles.missing() == Missing.DROP_SAMPLES;
    long count = total - (dropped ? survey.incompleteRows() : 0);
    Indicators indicators = new Indicators(input.names(), roles, survey.levels());
    int[] columns = columns(survey, indicators);
    if (columns.length == 0) {
      throw new InputException(
          survey.incompleteRows() == 0
              ? Message.of(total == 0 ? "the data are empty" : "every value is zero")
              : Message.of(
                  "nothing is left without the missing values; try ", Setting.MISSING.is("auto")));
    }
    JavaRDD<Sample> rows = numbered(input.rows(), starts, prefix);
    return new Samples(
        dropped ? rows.filter(sample -> Survey.missing(sample, roles).isEmpty()) : rows,
        indicators,
        new BlockFormat(indicators, columns, roles.missing()),
        count,
        survey.nonzeros(),
        Stream.of(
                input.notes().get().stream(),
                missingWarning(survey, check).stream(),
                survey.notes(roles.categorical()).stream())
            .flatMap(notes -> notes)
            .toList());
  }

  private static JavaRDD<Sample> numbered(JavaRDD<Sample> rows, long[] starts, String prefix) {
    return rows.mapPartitionsWithIndex(
        (partition, samples) -> {
          long[] number = {starts[partition]};
          return Blocks.map(
              samples,
              sample -> {
                number[0]++;
                return sample.id().isEmpty() ? sample.withId(prefix + number[0]) : sample;
              });
        },
        true);
  }

  /** Returns the features and indicators that the fit reads. */
  private static int[] columns(Survey survey, Indicators indicators) {
    BitSet dropped =
        indicators.roles().missing() == Missing.DROP_FEATURES ? survey.incomplete() : new BitSet();
    IntStream.Builder columns = IntStream.builder();
    Arrays.stream(survey.occurring()).filter(j -> !dropped.get(j)).forEach(columns);
    int width = indicators.own().width();
    for (int c = 0, first = width;
        c < indicators.levels().size();
        first += indicators.levels().get(c++).size()) {
      if (!dropped.get(width + c)) {
        IntStream.range(first, first + indicators.levels().get(c).size()).forEach(columns);
      }
    }
    return columns.build().toArray();
  }

  /** The fit itself says what it did with the values that reach it. */
  private static Optional<String> missingWarning(Survey survey, RowCheck check) {
    int width = check.names().width();
    List<String> names =
        survey.incomplete().stream()
            .mapToObj(
                j -> j < width ? check.names().get(j) : check.roles().categorical().get(j - width))
            .toList();
    return Optional.ofNullable(
            switch (check.roles().missing()) {
              case DROP_SAMPLES ->
                  "Samples left out (" + survey.incompleteRows() + ") for missing values in: ";
              case DROP_FEATURES -> "Features left out for missing values (" + names.size() + "): ";
              case ZERO -> "Missing values were taken as 0 in: ";
              default -> null;
            })
        .filter(unused -> !names.isEmpty())
        .map(start -> start + Words.some(names) + ".");
  }

  /** Returns the cells that a row takes on the driver, where sparse rows stay sparse. */
  int cellsPerRow() {
    int width = format.features().size();
    return Blocks.areSparse(nonzeros, count, width) ? (int) (nonzeros / count + 1) : width;
  }

  /** Returns some of the rows as a data set that has the notes. */
  Dataset dataset(List<Sample> some) {
    Dataset data = format.dataset(some);
    for (String note : notes) {
      data = data.withNote(note);
    }
    return data;
  }
}
