package io.tvs.report;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Feature;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Profile;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.api.internal.SmallClusters;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.report.text.ProfileText;
import io.tvs.report.text.Text;
import io.tvs.report.text.VerdictText;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Means of a few samples at a time by selected features, or by the panel, under the described
 * variables. It is a grid of HTML, so its names stay legible at any width.
 */
final class HeatMap {
  /**
   * About this many columns are drawn, and if it has the samples, at least that many of each
   * cluster.
   */
  private static final int COLUMNS = 200;

  private static final int LEAST_EACH = 6;

  /** The most features, unless the clusters are more. */
  private static final int FEATURES = 40;

  /** Levels of a described variable that get a row. */
  private static final int LEVELS = 4;

  /** Each column is the mean of this many samples, so that none shows one's values. */
  private static final int POOLED = SmallClusters.LEAST;

  private final Clustering result;

  /**
   * The samples by cluster, a column's at a time, and where each column is drawn. A place is left
   * blank between clusters.
   */
  private final int[] rows;

  private final int[] places;

  private HeatMap(Clustering result, int[] drawn) {
    this.result = result;
    Partition partition = result.partition();
    rows =
        Arrays.stream(GroupTree.order(result))
            .flatMap(
                c -> {
                  int[] own = Arrays.stream(drawn).filter(i -> partition.label(i) == c).toArray();
                  long columns =
                      Math.max(
                          LEAST_EACH, (long) COLUMNS * partition.size(c) / partition.samples());
                  return Arrays.stream(own).limit(POOLED * Math.min(columns, own.length / POOLED));
                })
            .toArray();
    places = new int[rows.length / POOLED];
    for (int s = 1; s < places.length; s++) {
      places[s] =
          places[s - 1]
              + (partition.label(rows[POOLED * s]) == partition.label(rows[POOLED * s - 1])
                  ? 1
                  : 2);
    }
  }

  static Optional<Figure> of(Clustering result, int[] drawn, ClusterTitles titles) {
    int[] shuffled = drawn.clone();
    Vectors.shuffle(shuffled, new Seed(1).random());
    HeatMap map = new HeatMap(result, shuffled);
    int[] columns = map.columns();
    if (columns.length == 0 || map.places.length == 0) {
      return Optional.empty();
    }
    Matrix values =
        RowSubset.of(result.data().matrix(), map.rows)
            .gatherColumns(columns, Workers.serial())
            .transposed();
    return Optional.of(
        new Figure(
            !result.steering().panel().isEmpty(),
            map.head(titles),
            result.associations().stream().flatMap(test -> map.described(test.variable())).toList(),
            IntStream.range(0, columns.length)
                .mapToObj(
                    f -> map.strip(result.data().featureNames().get(columns[f]), values.row(f)))
                .toList(),
            POOLED,
            map.places[map.places.length - 1] + 2,
            Shades.COLOURS));
  }

  /**
   * Returns the selected features that mark each cluster in turn, and then the strongest others,
   * grouped by where they are highest.
   */
  private int[] columns() {
    int k = result.partition().clusters();
    Set<String> selected = Set.copyOf(result.selectedFeatures());
    int most =
        Math.max(k, Math.max(FEATURES, Math.min(2 * FEATURES, result.steering().panel().size())));
    Map<Integer, Integer> peaks = new LinkedHashMap<>();
    for (int c = 0; c < k; c++) {
      int cluster = c;
      VerdictText.clearMarkers(result, c)
          .filter(marker -> marker.effectSize() > 0 && selected.contains(marker.feature()))
          .limit(most / k)
          .forEach(marker -> peaks.putIfAbsent(marker.column(), cluster));
    }
    result.features().stream()
        .filter(Feature::selected)
        .takeWhile(feature -> peaks.size() < most)
        .forEachOrdered(
            feature -> peaks.putIfAbsent(feature.column(), Vectors.argmax(feature.clusterMeans())));
    return Arrays.stream(GroupTree.order(result))
        .flatMap(
            c ->
                peaks.entrySet().stream()
                    .filter(peak -> peak.getValue() == c)
                    .mapToInt(Map.Entry::getKey))
        .toArray();
  }

  private List<Block> head(ClusterTitles titles) {
    return Arrays.stream(GroupTree.order(result))
        .filter(c -> VerdictText.showsMeans(result, c))
        .mapToObj(
            c ->
                new Block(
                    Arrays.stream(rows).filter(i -> result.partition().label(i) == c).count()
                            / POOLED
                        + 1,
                    Key.colourOf(c),
                    titles.number(c)))
        .toList();
  }

  private Stream<Strip> described(String name) {
    List<Profile> profiles =
        result.profiles().stream()
            .filter(
                profile ->
                    profile.variable().equals(name) && !profile.level().equals(Profile.MISSING))
            .toList();
    List<String> all = result.data().metadata().getOrDefault(name, List.of());
    List<String> cells = Arrays.stream(rows).mapToObj(all::get).toList();
    return (profiles.size() > 2
            ? profiles.stream()
                .sorted(Comparator.comparingDouble(profile -> -profile.overall()))
                .limit(LEVELS)
            : Stream.of(ProfileText.telling(profiles, 0)))
        .map(
            profile ->
                strip(
                    profile.level().isEmpty() ? name : Dataset.indicator(name, profile.level()),
                    cells.stream()
                        .mapToDouble(
                            cell ->
                                cell.isEmpty()
                                    ? Double.NaN
                                    : profile.level().isEmpty()
                                        ? Double.parseDouble(cell)
                                        : cell.equals(profile.level()) ? 1 : 0)
                        .toArray()));
  }

  /** Returns a row of the map, as one path for each shade. */
  private Strip strip(String name, double[] values) {
    double[] each = Shades.standardised(values);
    double[] scores =
        IntStream.range(0, places.length)
            .mapToDouble(s -> Arrays.stream(each, POOLED * s, POOLED * (s + 1)).sum() / POOLED)
            .toArray();
    Map<String, StringBuilder> paths = new TreeMap<>();
    IntFunction<String> colour =
        s -> Double.isNaN(scores[s]) ? "#999" : Shades.COLOURS.get(Shades.of(scores[s]));
    for (int from = 0, to = 1; from < places.length; from = to++) {
      while (to < places.length
          && places[to] == places[to - 1] + 1
          && colour.apply(to).equals(colour.apply(from))) {
        to++;
      }
      paths
          .computeIfAbsent(colour.apply(from), unused -> new StringBuilder())
          .append('M')
          .append(places[from])
          .append(" 0h")
          .append(to - from);
    }
    return new Strip(
        Text.shortened(name),
        paths.entrySet().stream()
            .map(path -> new Stroke(path.getKey(), path.getValue().toString()))
            .toList());
  }

  record Figure(
      boolean ofPanel,
      List<Block> blocks,
      List<Strip> outside,
      List<Strip> features,
      int samples,
      int width,
      List<String> shades) {}

  record Block(long width, String colour, String number) {}

  record Strip(String name, List<Stroke> strokes) {}
}
