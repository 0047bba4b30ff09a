package io.tvs.spark;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Gap;
import io.tvs.api.Model;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import scala.Tuple2;

/**
 * Finds the types that one sketch holds too few of. Each cluster of a first fit gets a sketch of
 * its own, which an executor searches. The driver receives as many rows of a rare part as of a
 * common one.
 */
final class GroupSketches {
  /** Rows of each part that come to the driver, at least. They place its centre and its limits. */
  private static final int LEAST_EACH = 100;

  private GroupSketches() {}

  /**
   * Returns rows drawn evenly from every part, or nothing if no cluster has a gap inside. It takes
   * one pass.
   */
  static Optional<List<Sample>> balanced(Samples samples, FitSettings settings, Model model) {
    int height = settings.height(samples, samples.cellsPerRow());
    double[] chances =
        Arrays.stream(model.centres().shares())
            .map(share -> height / (share * samples.count()))
            .toArray();
    int each = Math.max(LEAST_EACH, height / (2 * chances.length));
    Rule rule = new Rule(model, samples.names());
    Picker picker = new Picker(samples.occurring());
    Search search =
        new Search(
            settings.pairs(),
            settings.seed(),
            settings.scale().map(Preprocessing::id).orElse(FitSettings.CHOSEN));
    List<Tuple2<Integer, List<List<Sample>>>> groups =
        samples
            .rows()
            .mapPartitions(
                part ->
                    Blocks.map(
                        Blocks.of(part), block -> drawn(block, rule, chances, picker, search)))
            .flatMapToPair(List::iterator)
            .groupByKey(chances.length)
            .mapValues(rows -> search.parts(rows, each, height))
            .collect()
            .stream()
            .sorted(Comparator.comparingInt(Tuple2::_1))
            .toList();
    List<List<Sample>> parts = groups.stream().flatMap(group -> group._2().stream()).toList();
    return parts.size() == groups.size()
        ? Optional.empty()
        : Optional.of(parts.stream().flatMap(List::stream).toList());
  }

  private static List<Tuple2<Integer, Sample>> drawn(
      List<Sample> block, Rule rule, double[] chances, Picker picker, Search search) {
    int[] labels = rule.predict(block).labels();
    return IntStream.range(0, labels.length)
        .mapToObj(i -> new Tuple2<>(labels[i] - 1, picker.apply(block.get(i))))
        .filter(row -> search.key(row._2()) < chances[row._1()])
        .toList();
  }

  /** The settings of a group's search, in a form that travels to the executors. */
  private static final class Search implements Serializable {
    private static final long serialVersionUID = 1;

    private final String[] pairs;
    private final long seed;
    private final String scale;

    Search(List<String> pairs, long seed, String scale) {
      this.pairs = pairs.toArray(String[]::new);
      this.seed = seed;
      this.scale = scale;
    }

    /** Returns a uniform number that depends on the row's values alone. */
    double key(Sample row) {
      return new Seed(seed).split("groups").uniform(Blocks.hash(row));
    }

    /**
     * Returns at most {@code each} rows of every part that gaps separate among the first {@code
     * height}.
     */
    List<List<Sample>> parts(Iterable<Sample> group, int each, int height) {
      List<Sample> rows =
          StreamSupport.stream(group.spliterator(), false)
              .map(row -> new Tuple2<>(key(row), row))
              .sorted(Comparator.comparingDouble(Tuple2::_1))
              .limit(height)
              .map(Tuple2::_2)
              .toList();
      // Rows that all come to the driver are searched there.
      int[] parts = rows.size() <= each ? new int[rows.size()] : parted(rows);
      return Arrays.stream(parts)
          .distinct()
          .<List<Sample>>mapToObj(
              part ->
                  IntStream.range(0, parts.length)
                      .filter(i -> parts[i] == part)
                      .limit(each)
                      .mapToObj(rows::get)
                      .collect(Collectors.toCollection(ArrayList::new)))
          .collect(Collectors.toCollection(ArrayList::new));
    }

    /**
     * Slices of one cloud count as one part: drawn evenly, they would show gaps that are not there.
     */
    private int[] parted(List<Sample> rows) {
      if (rows.stream().mapToLong(Blocks::hash).distinct().count() < LEAST_EACH) {
        return new int[rows.size()];
      }
      Clustering fit =
          new FitSettings(
                  OptionalInt.empty(),
                  FitSettings.scale(scale),
                  List.of(pairs),
                  seed,
                  FitSettings.SKETCH_CELLS)
              .builder()
              .threads(1)
              .build()
              .fit(Dataset.of(Blocks.matrix(rows)));
      int[] parts = IntStream.range(0, fit.partition().clusters()).toArray();
      for (Gap gap : fit.gaps()) {
        int kept = parts[gap.first() - 1];
        int gone = gap.distinct() ? kept : parts[gap.second() - 1];
        Arrays.setAll(parts, c -> parts[c] == gone ? kept : parts[c]);
      }
      return Arrays.stream(fit.partition().labels()).map(c -> parts[c]).toArray();
    }
  }
}
