package io.tvs.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows printed in aligned columns. */
final class TextTable {
  private TextTable() {}

  static String decimal(double value, int places) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + places + "f", value);
  }

  /** Prints the first {@code words} columns flush left, and the rest flush right. */
  static void print(List<List<String>> rows, int words, PrintWriter out) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElseThrow());
    for (List<String> row : rows) {
      out.println(
          IntStream.range(0, widths.length)
              .mapToObj(
                  c -> {
                    String padding = " ".repeat(widths[c] - row.get(c).length());
                    return c < words ? row.get(c) + padding : padding + row.get(c);
                  })
              .collect(Collectors.joining("  "))
              .stripTrailing());
    }
  }
}
