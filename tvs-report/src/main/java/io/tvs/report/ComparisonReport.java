package io.tvs.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** A comparison of variants as one HTML page. */
public final class ComparisonReport {
  private ComparisonReport() {}

  /**
   * Returns the page.
   *
   * @param differences each against the first of them
   * @param paired what a pair is, such as "input"
   * @param tables each with its header first
   */
  public static String page(
      List<Difference> differences,
      String paired,
      List<List<List<String>>> tables,
      List<String> failures) {
    String first = differences.get(0).variant();
    return Templates.fill(
        "comparison",
        new Page(
            "Comparison with",
            first,
            paired,
            tables.stream()
                .map(
                    rows ->
                        new Table(
                            rows.get(0),
                            rows.subList(1, rows.size()).stream().map(Row::new).toList()))
                .toList(),
            differences.stream()
                .skip(1)
                .filter(one -> !one.pairs().isEmpty())
                .map(one -> new Panel(one.variant(), plot(one, first)))
                .toList(),
            failures));
  }

  private static Chart.Drawing plot(Difference difference, String first) {
    double mean = difference.mean();
    double reach = 2 * difference.standardError();
    double[] xs = difference.pairs().stream().mapToDouble(Difference.Pair::first).toArray();
    double[] ends = {Arrays.stream(xs).reduce(0, Math::min), 1};
    Chart chart =
        new Chart(
            "Adjusted Rand index of " + first,
            ends,
            "Difference",
            DoubleStream.concat(
                    difference.pairs().stream().mapToDouble(Difference.Pair::difference),
                    DoubleStream.of(-0.01, 0.01, mean - reach, mean + reach))
                .filter(Double::isFinite)
                .toArray());
    difference.pairs().forEach(pair -> chart.point(pair.first(), pair.difference(), 0, 3.5, false));
    chart.line(ends, new double[] {mean, mean}, 1, false, "Mean");
    if (Double.isFinite(reach)) {
      chart.line(ends, new double[] {mean - reach, mean - reach}, 1, true, "Two standard errors");
      chart.line(ends, new double[] {mean + reach, mean + reach}, 1, true, "");
    }
    return chart.drawing();
  }

  record Page(
      String kind,
      String title,
      String paired,
      List<Table> tables,
      List<Panel> panels,
      List<String> failures) {}

  record Table(List<String> header, List<Row> rows) {}

  record Row(List<String> cells) {}

  record Panel(String variant, Chart.Drawing plot) {}
}
