package io.tvs.model.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.numerics.support.rows.CellView;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Turns the values that stand for "missing" into missing values. */
public final class MissingCodes {
  private MissingCodes() {}

  /** Returns whether a value is a code, as it was written or as single precision holds it. */
  public static boolean isCode(double value, List<Double> codes) {
    for (int c = 0; c < codes.size(); c++) {
      double code = codes.get(c);
      if (value == code || value == (float) code) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the view that has NaN for each code, in matrices with these features. The indicators of
   * categories are spared: a table's reader has dealt with their levels.
   */
  public static UnaryOperator<DataMatrix> view(
      List<Double> codes, List<String> features, Map<String, List<String>> categories) {
    if (codes.isEmpty()) {
      return UnaryOperator.identity();
    }
    Set<String> indicators = new HashSet<>();
    categories.forEach(
        (column, levels) ->
            levels.forEach(level -> indicators.add(Dataset.indicator(column, level))));
    BitSet spared = new BitSet();
    IntStream.range(0, features.size())
        .filter(j -> indicators.contains(features.get(j)))
        .forEach(spared::set);
    CellView.Cell cell = (i, j, x) -> isCode(x, codes) && !spared.get(j) ? Double.NaN : x;
    return values ->
        isCode(0, codes) ? new CellView(values, cell) : CellView.keepingZeros(values, cell);
  }
}
