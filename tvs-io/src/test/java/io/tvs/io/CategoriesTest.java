package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Dataset;
import io.tvs.api.Missing;
import io.tvs.api.Workers;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CategoriesTest extends InlineTables {
  private static final ReadOptions AUTO =
      ReadOptions.defaults().withCategorical(List.of("auto")).withMissing(Missing.MEAN);

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("/"));
  }

  @Test
  void aColumnIsLeftOutOnlyIfItNeverRepeatsInTheWholeTable() throws IOException {
    Dataset data =
        read(
            "spend,store,email/"
                + rows(240, i -> i * 7 % 13 + ".5,store" + i % 80 + ",a" + i + "@x.org"),
            AUTO);
    assertEquals(Set.of("store"), data.categories().keySet());
    assertEquals(80, data.categories().get("store").size());
    assertHas("'email' holds text that never repeats", data.notes());
  }

  @Test
  void aFirstRowOfCategoriesWithBlanksIsNoSecondHeader() throws IOException {
    assertEquals(
        20,
        read(
                "a,b,c,d/yes,,no,/" + rows(19, i -> i % 2 == 0 ? "yes,no,no,yes" : "no,yes,yes,no"),
                AUTO)
            .samples());
  }

  @Test
  void aFullStopAfterAWordMakesNoNewLevel() throws IOException {
    assertEquals(
        List.of("No", "Yes"),
        read(
                "x,answer/"
                    + rows(12, i -> i % 5 + "," + (i == 7 ? "Yes." : i % 2 == 0 ? "No" : "Yes")),
                AUTO)
            .categories()
            .get("answer"));
  }

  @Test
  void aMissingAnswerIsMissingInEveryLevel() throws IOException {
    Dataset data = read("x,g/1,a/2,/1,b/3,a", AUTO);
    assertArrayEquals(
        new double[] {2, Double.NaN, Double.NaN},
        data.observed().gatherRows(new int[] {1}, Workers.serial()).values());
  }
}
