package io.tvs.cli.report;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import java.util.List;
import java.util.stream.Stream;

/**
 * Features by samples, with the samples grouped by cluster. Cells of one shade share one path, to
 * stay small.
 */
final class HeatMap {
  /** From −2 to 2 standard deviations: ColorBrewer's RdBu. */
  private static final List<String> SHADES =
      List.of(
          "#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f7f7f7", "#fddbc7", "#f4a582", "#d6604d",
          "#b2182b");

  private static final int LABELS = 130;
  private static final int CELLS = 830;
  private static final int ROW = 14;
  private static final int TOP = 24;

  private HeatMap() {}

  /** {@code values} has a row for each sample, in order of cluster, and a column for each name. */
  static String svg(Matrix values, int[] clusters, List<String> names) {
    int n = values.rows();
    int height = TOP + ROW * names.size();
    ColumnMoments moments = values.moments(Workers.serial());
    List<StringBuilder> paths = Stream.generate(StringBuilder::new).limit(SHADES.size()).toList();
    StringBuilder svg =
        new StringBuilder(
            "<svg role='img' aria-label='Heat map' font-size='11' viewBox='0 0 "
                + (LABELS + CELLS)
                + " "
                + (height + 32)
                + "'>");
    for (int j = 0; j < names.size(); j++) {
      for (int i = 0; i < n; i++) {
        double score =
            moments.varies(j)
                ? (values.get(i, j) - moments.mean()[j]) / moments.standardDeviation(j)
                : 0;
        paths
            .get((int) Math.round(2 * Math.max(-2, Math.min(2, score))) + SHADES.size() / 2)
            .append('M')
            .append(i)
            .append(' ')
            .append(j)
            .append("h1");
      }
      svg.append("<text text-anchor='end' x='")
          .append(LABELS - 6)
          .append("' y='")
          .append(TOP + ROW * j + 11)
          .append("'>")
          .append(Html.label(names.get(j), 18))
          .append("</text>");
    }
    double width = (double) CELLS / n;
    svg.append("<g shape-rendering='crispEdges' transform='translate(")
        .append(LABELS)
        .append(' ')
        .append(TOP + ROW / 2)
        .append(") scale(")
        .append(width)
        .append(' ')
        .append(ROW)
        .append(")'>");
    for (int shade = 0; shade < SHADES.size(); shade++) {
      svg.append("<path stroke='")
          .append(SHADES.get(shade))
          .append("' d='")
          .append(paths.get(shade))
          .append("'/>");
    }
    svg.append("</g>");
    for (int from = 0, to = 0; from < n; from = to) {
      while (to < n && clusters[to] == clusters[from]) {
        to++;
      }
      float left = (float) (LABELS + from * width);
      float span = (float) ((to - from) * width);
      svg.append(box(left, 2, span, 18, Html.colour(clusters[from])))
          .append(box(left - 1, 0, 2, height, "#fff"))
          .append("<text fill='#fff' font-weight='bold' text-anchor='middle' y='15' x='")
          .append(left + span / 2)
          .append("'>")
          .append(span > 70 ? "Cluster " : "")
          .append(clusters[from] + 1)
          .append("</text>");
    }
    for (int shade = 0; shade < SHADES.size(); shade++) {
      svg.append(box(LABELS + 22 + 18 * shade, height + 12, 18, 12, SHADES.get(shade)));
    }
    return svg.append(
            "<text x='"
                + LABELS
                + "' y='"
                + (height + 22)
                + "'>\u22122</text><text x='"
                + (LABELS + 190)
                + "' y='"
                + (height + 22)
                + "'>+2 standard deviations from the feature's mean</text></svg>")
        .toString();
  }

  private static String box(float x, int y, float width, int height, String colour) {
    return "<rect x='"
        + x
        + "' y='"
        + y
        + "' width='"
        + width
        + "' height='"
        + height
        + "' fill='"
        + colour
        + "'/>";
  }
}
