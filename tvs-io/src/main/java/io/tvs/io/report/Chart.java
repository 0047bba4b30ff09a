package io.tvs.io.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;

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
  private final StringBuilder marks = new StringBuilder();
  private final StringBuilder legend = new StringBuilder();
  private int keys;

  /** Starts a chart whose axes cover these values. */
  public Chart(String xTitle, double[] xs, String yTitle, double[] ys) {
    across = Axis.of(xTitle, xs, LEFT, WIDTH - EDGE);
    up = Axis.of(yTitle, ys, HEIGHT - BOTTOM, EDGE);
  }

  /** Draws a dot, hollow if {@code doubtful}, that shows its name when pointed at. */
  void point(double x, double y, int colour, double radius, boolean doubtful, String name) {
    marks
        .append("<circle cx='")
        .append(across.place(x))
        .append("' cy='")
        .append(up.place(y))
        .append("' r='")
        .append(radius)
        .append(doubtful ? "' fill='none' stroke='" : "' fill-opacity='.75' fill='")
        .append(Html.colour(colour))
        .append("'><title>")
        .append(Html.label(name, 60))
        .append("</title></circle>");
  }

  /** Writes a short name over the points. */
  void tag(double x, double y, int size, String name) {
    marks
        .append(
            "<g font-weight='bold' font-size='"
                + size
                + "' stroke='#fff' stroke-width='"
                + size / 4.0
                + "' paint-order='stroke'>")
        .append(Html.text(across.place(x), up.place(y) + size / 3.0, "middle", name))
        .append("</g>");
  }

  /** Draws a line through points, and lists it under the chart unless its name is empty. */
  public void line(double[] xs, double[] ys, int colour, boolean dashed, String name) {
    String stroke =
        "' fill='none' stroke-width='2' stroke='"
            + Html.colour(colour)
            + (dashed ? "' stroke-dasharray='5 4'/>" : "'/>");
    marks.append("<path d='");
    for (int i = 0; i < xs.length; i++) {
      marks
          .append(i == 0 ? 'M' : 'L')
          .append(across.place(xs[i]))
          .append(' ')
          .append(up.place(ys[i]));
    }
    marks.append(xs.length == 1 ? "m-4 0h8" : "").append(stroke);
    if (!name.isEmpty()) {
      int x = LEFT + keys % 2 * 200;
      int y = HEIGHT + keys++ / 2 * LEGEND_ROW + 8;
      legend
          .append("<path d='M")
          .append(x)
          .append(' ')
          .append(y)
          .append("h22")
          .append(stroke)
          .append(Html.text(x + 28, y + 4, "start", name));
    }
  }

  /** Returns the chart as one svg element, which is also a whole SVG file. */
  public String svg() {
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' role='img' font-family='sans-serif'"
                + " font-size='12' viewBox='0 0 "
                + WIDTH
                + " "
                + (HEIGHT + (keys + 1) / 2 * LEGEND_ROW)
                + "' aria-label='"
                + Html.escape(up.title + " against " + across.title)
                + "'><rect width='100%' height='100%' fill='#fff'/>");
    for (double tick : across.ticks()) {
      svg.append("<path stroke='#e6e8eb' d='M")
          .append(across.place(tick))
          .append(' ')
          .append(EDGE)
          .append('V')
          .append(HEIGHT - BOTTOM)
          .append("'/>")
          .append(Html.text(across.place(tick), HEIGHT - BOTTOM + 16, "middle", Html.number(tick)));
    }
    for (double tick : up.ticks()) {
      svg.append("<path stroke='#e6e8eb' d='M")
          .append(LEFT)
          .append(' ')
          .append(up.place(tick))
          .append('H')
          .append(WIDTH - EDGE)
          .append("'/>")
          .append(Html.text(LEFT - 6, up.place(tick) + 4, "end", Html.number(tick)));
    }
    return svg.append(Html.text((LEFT + WIDTH) / 2.0, HEIGHT - 8, "middle", across.title))
        .append("<g transform='rotate(-90)'>")
        .append(Html.text((BOTTOM - HEIGHT) / 2.0, 13, "middle", up.title))
        .append("</g>")
        .append(marks)
        .append(legend)
        .append("</svg>")
        .toString();
  }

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
