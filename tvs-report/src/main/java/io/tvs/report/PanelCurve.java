package io.tvs.report;

import io.tvs.api.PanelStep;
import io.tvs.report.text.Text;
import java.util.List;
import java.util.Optional;

/** How much of the clustering each size of panel recovers. */
record PanelCurve(Chart.Drawing chart, String features) {
  /** Returns the curve, or nothing if the model has no budget. */
  static Optional<PanelCurve> of(List<PanelStep> steps) {
    if (steps.isEmpty()) {
      return Optional.empty();
    }
    double[] sizes = steps.stream().mapToDouble(PanelStep::size).toArray();
    Chart chart =
        new Chart(
            "Features in the panel", sizes, "Agreement with the clusters", new double[] {0, 1});
    chart.line(
        sizes,
        steps.stream().mapToDouble(step -> Math.max(0, step.recovered())).toArray(),
        0,
        false,
        "");
    return Optional.of(
        new PanelCurve(chart.drawing(), Text.list(steps.stream().map(PanelStep::feature))));
  }
}
