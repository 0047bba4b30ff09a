package io.tvs.io.report;

import io.tvs.api.PanelStep;
import java.util.List;
import java.util.stream.Collectors;

/** How much of the clustering each size of panel recovers. */
final class PanelCurve {
  private PanelCurve() {}

  /** Returns the section, or nothing if the model has no budget. */
  static String section(List<PanelStep> steps) {
    if (steps.isEmpty()) {
      return "";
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
    return "<h2>The size of the panel</h2><div class='pair'>"
        + Html.figure(
            chart.svg(),
            "The adjusted Rand index on samples that did not choose the panel, drawn evenly from"
                + " the clusters. Where the curve levels off, more features add little.")
        + "<p>In the order chosen: "
        + steps.stream()
            .map(step -> Html.label(step.feature(), Html.WRAPPED))
            .collect(Collectors.joining(", "))
        + ".</p></div>\n";
  }
}
