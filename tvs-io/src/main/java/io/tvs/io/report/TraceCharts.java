package io.tvs.io.report;

import io.tvs.api.Round;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** How the selection moved over the rounds. */
record TraceCharts(List<Round> all) {
  private static final int TRACE_POINTS = 150;

  /** Returns two charts of the rounds. */
  String trace() {
    return trace(
            "Columns selected",
            Round::selected,
            "How many columns each round kept. Each level of a category is a column.")
        + trace(
            "Share of variance between clusters",
            Round::explained,
            "How well each round's clusters explain its features.");
  }

  private String trace(String title, ToDoubleFunction<Round> value, String caption) {

    Chart chart =
        new Chart(
            "Round",
            all.stream().mapToDouble(Round::round).toArray(),
            title,
            DoubleStream.concat(DoubleStream.of(0), all.stream().mapToDouble(value)).toArray());
    Map<Double, List<Round>> runs =
        all.stream()
            .collect(Collectors.groupingBy(Round::epsilon, TreeMap::new, Collectors.toList()));
    int colour = 0;
    for (List<Round> run : runs.values()) {
      List<Round> thinned =
          run.stream()
              .filter(round -> (round.round() - 1) % (run.size() / TRACE_POINTS + 1) == 0)
              .toList();
      chart.line(
          thinned.stream().mapToDouble(Round::round).toArray(),
          thinned.stream().mapToDouble(value).toArray(),
          colour++,
          false,
          runs.size() > 1 ? "\u03b5 = " + run.get(0).epsilon() : "");
    }
    return Html.figure(chart.svg(), caption);
  }
}
