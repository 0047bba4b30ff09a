package io.tvs.model.parts;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.InputException;
import io.tvs.api.Wording;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamingTest {
  @Test
  void clustersOfOneNameAreMergedAndUnnamedOnesAreNot() {
    Naming naming = Naming.blank(4).renamed(Map.of(1, "Far", 4, "Far"), Wording.LIBRARY);
    assertArrayEquals(new int[] {0, 1, 2, 0}, naming.numbers());
    assertEquals(List.of("Far", "", ""), naming.names());
    assertArrayEquals(new double[] {9, 2, 4}, naming.sum(new double[] {1, 2, 4, 8}));
    assertTrue(naming.merges());
    assertFalse(Naming.blank(4).renamed(Map.of(2, "Near"), Wording.LIBRARY).merges());
  }

  @ParameterizedTest
  @CsvSource({
    "0, b, no cluster 0; the clusters are 1 to 2",
    "3, b, no cluster 3",
    "2, ' ', cluster 2 is blank",
    "2, a, at least two must be left"
  })
  void aNameThatCannotServeIsRefused(int number, String name, String cause) {
    String message =
        assertThrows(
                InputException.class,
                () -> Naming.blank(2).renamed(Map.of(1, "a", number, name), Wording.LIBRARY))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }
}
