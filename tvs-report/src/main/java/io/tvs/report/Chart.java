package io.tvs.report;

import io.tvs.report.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An SVG chart of points and lines on two linear axes. */
public final class Chart {
  private static final int WIDTH = 460;
  private static final int HEIGHT = 340;
  private static final int LEFT = 56;
  private static final int BOTTOM = 44;
  private static final int EDGE = 14;
  private static final int LEGEND_ROW = 18;

  private final Axis across;
  private final Axis up;
  private final List<Point> points = new ArrayList<>();
  private final List<Tag> tags = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();
  private final List<LegendEntry> legend = new ArrayList<>();

  /** Starts a chart whose axes cover these values. */
  public Chart(String xTitle, double[] xs, String yTitle, double[] ys) {
    across = Axis.of(xTitle, xs, LEFT, WIDTH - EDGE);
    up = Axis.of(yTitle, ys, HEIGHT - BOTTOM, EDGE);
  }

  /** Draws a dot, hollow if {@code doubtful}. */
  void point(double x, double y, int colour, double radius, boolean doubtful) {
    points.add(new Point(across.place(x), up.place(y), radius, Key.colourOf(colour), doubtful));
  }

  /** Writes a short name over the points. */
  void tag(double x, double y, int size, String name) {
    tags.add(
        new Tag(
            size, size / 4.0, Label.at(across.place(x), up.place(y) + size / 3.0, "middle", name)));
  }

  /** Draws a line through points, and lists it under the chart unless its name is empty. */
  public void line(double[] xs, double[] ys, int colour, boolean dashed, String name) {
    String path =
        IntStream.range(0, xs.length)
            .mapToObj(i -> across.place(xs[i]) + " " + up.place(ys[i]))
            .collect(Collectors.joining("L", "M", xs.length == 1 ? "m-4 0h8" : ""));
    lines.add(new Line(path, Key.colourOf(colour), dashed));
    if (!name.isEmpty()) {
      int x = LEFT + legend.size() % 2 * 200;
      int y = HEIGHT + legend.size() / 2 * LEGEND_ROW + 8;
      legend.add(
          new LegendEntry(
              new Line("M" + x + " " + y + "h22", Key.colourOf(colour), dashed),
              Label.at(x + 28, y + 4, "start", name)));
    }
  }

  /** Returns the chart as one svg element, which is also a whole SVG file. */
  public String svg() {
    return Templates.fill("chart", drawing());
  }

  Drawing drawing() {
    return new Drawing(
        WIDTH,
        HEIGHT + (legend.size() + 1) / 2 * LEGEND_ROW,
        Stream.concat(
                Arrays.stream(across.ticks())
                    .mapToObj(
                        tick ->
                            new GridLine(
                                "M" + across.place(tick) + " " + EDGE + "V" + (HEIGHT - BOTTOM),
                                Label.at(
                                    across.place(tick),
                                    HEIGHT - BOTTOM + 16,
                                    "middle",
                                    Text.number(tick)))),
                Arrays.stream(up.ticks())
                    .mapToObj(
                        tick ->
                            new GridLine(
                                "M" + LEFT + " " + up.place(tick) + "H" + (WIDTH - EDGE),
                                Label.at(LEFT - 6, up.place(tick) + 4, "end", Text.number(tick)))))
            .toList(),
        Label.at((LEFT + WIDTH) / 2.0, HEIGHT - 8, "middle", across.title),
        Label.at((BOTTOM - HEIGHT) / 2.0, 13, "middle", up.title),
        points,
        tags,
        lines,
        legend);
  }

  record Drawing(
      int width,
      int height,
      List<GridLine> grid,
      Label across,
      Label up,
      List<Point> points,
      List<Tag> tags,
      List<Line> lines,
      List<LegendEntry> legend) {}

  record GridLine(String path, Label label) {}

  record Point(double x, double y, double radius, String colour, boolean hollow) {}

  record Tag(int size, double outline, Label label) {}

  record Line(String path, String colour, boolean dashed) {}

  record LegendEntry(Line line, Label label) {}

  private record Axis(String title, double low, double high, int from, int to) {
    static Axis of(String title, double[] values, int from, int to) {
      double low = Arrays.stream(values).min().orElse(0);
      double high = Arrays.stream(values).max().orElse(0);
      double margin = high > low ? (high - low) / 25 : Math.max(1, Math.abs(low) / 10);
      return new Axis(title, low - margin, high + margin, from, to);
    }

    double place(double value) {
      return Math.rint(10 * (from + (value - low) / (high - low) * (to - from))) / 10;
    }

    /** Returns the multiples of 1, 2 or 5 times a power of ten that give about five ticks. */
    double[] ticks() {
      double rough = (high - low) / 6;
      double unit = Math.pow(10, Math.floor(Math.log10(rough)));
      double step = unit * (rough > 5 * unit ? 10 : rough > 2 * unit ? 5 : 2);
      return DoubleStream.iterate(Math.ceil(low / step), count -> count + 1)
          .limit(10)
          .map(count -> count * step)
          .filter(tick -> tick <= high)
          .toArray();
    }
  }
}
