package io.tvs.io.table;

import io.tvs.io.source.Amounts;
import io.tvs.io.source.Row;

/**
 * Follows a whole table for points that may separate thousands: every fraction has the form 1.234,
 * and they stand among whole numbers, none of which has four digits.
 */
final class ThousandsWatch {
  private boolean refuted;
  private boolean whole;
  private String example = "";

  void see(Row row, int[] columns, double[] values) {
    for (int v = 0; !refuted && v < values.length; v++) {
      double value = values[v];
      if (value == Math.rint(value)) {
        refuted = Math.abs(value) >= 1000;
        whole = whole || (value != 0 && row.text(columns[v]).indexOf('.') < 0);
      } else if (!Double.isNaN(value)) {
        String cell = row.text(columns[v]);
        refuted = cell.indexOf('.') < 0 || !Amounts.THOUSANDS.matcher(cell).matches();
        example = example.isEmpty() ? DecimalMark.place(row, columns[v]) : example;
      }
    }
  }

  void requireNone() {
    if (!refuted && whole && !example.isEmpty()) {
      throw DecimalMark.refusal(example);
    }
  }
}
