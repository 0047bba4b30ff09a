package io.tvs.report;

import io.tvs.api.Round;
import io.tvs.api.RunRecord;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** How the selection moved over the rounds. */
record TraceCharts(Chart.Drawing selected, Chart.Drawing explained) {
  private static final int TRACE_POINTS = 150;

  /**
   * The default method starts near its answer, and loops once for each split, so only the others
   * have a curve to show.
   */
  static Optional<TraceCharts> of(RunRecord run) {
    List<Round> all = run.trace();
    return run.method().equals("auto")
            || all.stream().map(Round::selected).distinct().count() < 2
            || all.stream().map(round -> List.of(round.epsilon(), round.round())).distinct().count()
                < all.size()
        ? Optional.empty()
        : Optional.of(
            new TraceCharts(
                chart(all, "Columns selected", Round::selected),
                chart(all, "Share of variance between clusters", Round::explained)));
  }

  private static Chart.Drawing chart(List<Round> all, String title, ToDoubleFunction<Round> value) {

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
    return chart.drawing();
  }
}
