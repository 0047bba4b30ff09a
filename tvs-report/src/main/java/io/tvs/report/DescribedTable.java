package io.tvs.report;

import io.tvs.api.Association;
import io.tvs.api.Clustering;
import io.tvs.api.Profile;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.report.text.ProfileText;
import io.tvs.report.text.Text;
import io.tvs.report.text.VerdictText;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The described variables in each cluster, with their tests.
 *
 * @param columns the clusters' numbers, and a last one for all the samples
 * @param span the number of the table's columns
 */
record DescribedTable(List<String> columns, int span, List<Group> variables) {
  /** Levels of one variable that get a row. */
  private static final int LEVELS = 12;

  static Optional<DescribedTable> of(Clustering result, ClusterTitles titles) {
    int k = result.partition().clusters();
    return result.associations().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new DescribedTable(
                Stream.concat(IntStream.range(0, k).mapToObj(titles::number), Stream.of("All"))
                    .toList(),
                k + 2,
                result.associations().stream().map(test -> group(test, result)).toList()));
  }

  private static Group group(Association test, Clustering result) {
    List<Profile> all =
        result.profiles().stream()
            .filter(profile -> profile.variable().equals(test.variable()))
            .toList();
    List<Profile> commonest =
        all.stream()
            .sorted(Comparator.comparingDouble(profile -> -profile.overall()))
            .limit(LEVELS)
            .toList();
    return new Group(
        Text.shortened(test.variable()),
        ProfileText.verdict(test),
        all.size() > LEVELS,
        all.stream().filter(commonest::contains).map(profile -> row(profile, result)).toList());
  }

  /** A share is shaded as it stands, and a mean by its place among the clusters'. */
  private static Row row(Profile profile, Clustering result) {
    List<Double> values =
        IntStream.range(0, profile.values().size())
            .mapToObj(c -> VerdictText.showsMeans(result, c) ? profile.values().get(c) : Double.NaN)
            .toList();
    boolean mean = profile.level().isEmpty();
    DoubleSummaryStatistics range =
        values.stream().mapToDouble(x -> x).filter(Double::isFinite).summaryStatistics();
    DoubleFunction<String> text =
        value ->
            mean
                ? Text.beside(value, value + range.getMax() - range.getMin())
                : Long.toString(Math.round(100 * value));
    double width = Math.max(Double.MIN_NORMAL, range.getMax() - range.getMin());
    return new Row(
        Text.shortened(profile.level()),
        values.stream()
            .map(
                value ->
                    Double.isNaN(value)
                        ? ShadedCell.BLANK
                        : ShadedCell.of(
                            text.apply(value), mean ? (value - range.getMin()) / width : value))
            .toList(),
        text.apply(profile.overall()));
  }

  record Group(String name, String verdict, boolean cut, List<Row> rows) {}

  record Row(String level, List<ShadedCell> cells, String overall) {}
}
