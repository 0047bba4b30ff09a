package io.tvs.report;

import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Colours for values from −2 to 2 standard deviations: ColorBrewer's RdBu, which colour-blind
 * readers can order.
 */
final class Shades {
  static final List<String> COLOURS =
      List.of(
          "#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f7f7f7", "#fddbc7", "#f4a582", "#d6604d",
          "#b2182b");

  private Shades() {}

  /** Returns the place of a standard score's colour. */
  static int of(double score) {
    return (int) Math.round(2 * Math.max(-2, Math.min(2, score))) + COLOURS.size() / 2;
  }

  /** Returns values as standard scores. NaN stays so. */
  static double[] standardised(double[] values) {
    double[] known = Arrays.stream(values).filter(x -> !Double.isNaN(x)).toArray();
    double mean = Vectors.sum(known) / known.length;
    Vectors.centre(known);
    double spread =
        Math.max(Double.MIN_NORMAL, Math.sqrt(Vectors.dot(known, known) / known.length));
    return Arrays.stream(values).map(x -> (x - mean) / spread).toArray();
  }
}
