package io.tvs.api.internal;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A column of facts about the samples, read as numbers or as levels. A blank is missing.
 *
 * @param values each sample's number, or the place of its level; NaN if it is missing
 * @param levels in alphabetical order; none if the values are numbers
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Variable(String name, double[] values, List<String> levels) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

  /**
   * Reads numbers if every cell is one and they take more than two values, and otherwise levels.
   */
  public static Variable of(String name, List<String> cells) {
    Set<String> distinct = new HashSet<>(cells);
    distinct.remove("");
    return distinct.size() > 2 && distinct.stream().allMatch(Variable::isNumber)
        ? new Variable(
            name,
            cells.stream()
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray(),
            List.of())
        : ofLevels(name, cells);
  }

  public static Variable ofLevels(String name, List<String> cells) {
    List<String> levels =
        cells.stream().filter(cell -> !cell.isEmpty()).distinct().sorted().toList();
    return new Variable(
        name,
        cells.stream()
            .mapToDouble(
                cell -> cell.isEmpty() ? Double.NaN : Collections.binarySearch(levels, cell))
            .toArray(),
        levels);
  }

  public static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  public boolean isNumeric() {
    return levels.isEmpty();
  }
}
