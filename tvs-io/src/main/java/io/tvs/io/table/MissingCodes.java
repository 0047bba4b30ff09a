package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.Words;
import io.tvs.numerics.support.rows.CellView;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the values that stand for "missing" into missing values. */
public final class MissingCodes {
  private MissingCodes() {}

  /** Reads the list that a model keeps, whose numbers have commas between them. */
  public static List<Double> parse(String list) {
    try {
      return Stream.of(list.split(",", -1)).map(Double::valueOf).toList();
    } catch (NumberFormatException e) {
      throw new InputException(
          "the model's missing_codes are not numbers: " + Words.shorten(list), e);
    }
  }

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

  /** The indicators of categories are spared: a table's reader has dealt with their levels. */
  public static Dataset apply(Dataset data, List<Double> codes) {
    if (codes.isEmpty()) {
      return data;
    }
    if (data.isDocuments()) {
      throw new InputException(Message.of(Setting.MISSING_CODES, " does not apply to text"));
    }
    Set<String> indicators = new HashSet<>();
    data.categories()
        .forEach(
            (column, levels) ->
                levels.forEach(level -> indicators.add(Dataset.indicator(column, level))));
    BitSet spared = new BitSet();
    IntStream.range(0, data.features())
        .filter(j -> indicators.contains(data.featureNames().get(j)))
        .forEach(spared::set);
    CellView.Cell cell = (i, j, x) -> isCode(x, codes) && !spared.get(j) ? Double.NaN : x;
    return data.withMatrix(
        isCode(0, codes)
            ? new CellView(data.matrix(), cell)
            : CellView.keepingZeros(data.matrix(), cell));
  }
}
