package io.tvs.cli;

import io.tvs.api.Association;
import io.tvs.api.Clustering;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.report.text.CertificateText;
import io.tvs.report.text.ProfileText;
import io.tvs.report.text.VerdictText;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The few lines that end a run. */
final class ClosingSummary {
  private static final int TOP_FEATURES = 10;

  private static final int TOP_MARKERS = 5;

  private static final int EXAMPLES = 3;

  private ClosingSummary() {}

  static void print(Clustering result, Path folder, PrintWriter out) {
    ClusterTitles titles = new ClusterTitles(result.model().names(), 1);
    List<String> selected = result.selectedFeatures();
    out.println(
        result.data().samples()
            + " samples x "
            + result.features().size()
            + " features; the samples are "
            + Terminal.printable(
                result.data().sampleIds().stream()
                    .limit(EXAMPLES)
                    .collect(Collectors.joining(", ")))
            + (result.data().samples() > EXAMPLES ? ", ..." : ""));
    result
        .run()
        .scaleReason()
        .ifPresent(
            reason ->
                out.println("Scale:        " + result.model().scale().id() + ", since " + reason));
    out.println("Structure:    " + (result.structure().found() ? "found" : "not found"));
    out.println("Distinct:     " + VerdictText.gaps(result, titles));
    VerdictText.stability(result, titles)
        .ifPresent(phrase -> out.println("Stable:       " + phrase));
    VerdictText.guides(result).ifPresent(phrase -> out.println("Guides:       " + phrase));
    VerdictText.flags(result.flags()).ifPresent(counts -> out.println("Flagged:      " + counts));
    out.println(
        "Clusters:     "
            + result.partition().clusters()
            + ", of sizes "
            + sizes(result.partition().sizes()));
    out.println(
        "Selected:     " + selected.size() + (selected.size() == 1 ? " feature" : " features"));
    if (!selected.isEmpty()) {
      out.println(
          "Top features: "
              + Terminal.printable(
                  String.join(", ", selected.subList(0, Math.min(TOP_FEATURES, selected.size())))));
    }
    for (int c = 1; c <= result.partition().clusters(); c++) {
      out.printf(
          Locale.ROOT,
          "  %-11s %s%n",
          Terminal.printable("Cluster " + titles.title(c - 1) + ":"),
          Terminal.printable(String.join(", ", VerdictText.markers(result, c, TOP_MARKERS))));
    }
    ProfileText profiles = new ProfileText(result, titles);
    for (Association test : result.associations()) {
      out.println(
          Terminal.printable(
              "Described:    "
                  + test.variable()
                  + " "
                  + ProfileText.verdict(test)
                  + profiles.extremes(test)));
    }
    out.println("Certificate:  " + CertificateText.of(result, FlagWording.INSTANCE));
    agreement(result.run().agreement(), out);
    out.println("Results:      " + folder);
  }

  static String sizes(int[] sizes) {
    return Arrays.stream(sizes).mapToObj(Integer::toString).collect(Collectors.joining(", "));
  }

  static void agreement(Map<String, Double> scores, PrintWriter out) {
    if (!scores.isEmpty()) {
      out.printf(
          Locale.ROOT,
          "Known labels: accuracy %.3f, adjusted Rand index %.3f%n",
          scores.get("accuracy"),
          scores.get("ari"));
    }
  }
}
