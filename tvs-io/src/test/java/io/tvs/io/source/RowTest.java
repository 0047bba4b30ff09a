package io.tvs.io.source;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowTest {
  @Test
  void aNumberReadsAsItsTextWouldAndALongIdKeepsItsDigits() {
    Row row = new Row();
    row.add(0.1);
    row.add("x");
    row.add(-12L);
    row.add(9_007_199_254_740_993L);
    row.add(Double.NaN);
    row.add(Double.NEGATIVE_INFINITY);
    row.add(3.0);
    Row copy = new Row();
    IntStream.range(0, row.size()).forEach(cell -> copy.add(row.copy(), cell));
    assertEquals(
        List.of("0.1", "x", "-12", "9007199254740993", "NaN", "-Infinity", "3.0"), copy.texts(0));
    assertArrayEquals(
        new double[] {0.1, Row.NOT_A_NUMBER, -12, 0x1p53, Double.NaN, Row.NOT_A_NUMBER, 3},
        IntStream.range(0, 7).mapToDouble(cell -> copy.number(cell, false)).toArray());
  }

  @Test
  void aRowThatIsUsedAgainForgetsItsNumbers() {
    Row row = new Row();
    row.add(5L);
    row.reset(2);
    row.add("");
    assertTrue(row.isMissing(0));
  }
}
