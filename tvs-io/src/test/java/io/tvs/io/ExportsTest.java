package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Dataset;
import io.tvs.api.Missing;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as instruments, survey tools and spreadsheets export them. */
class ExportsTest extends InlineTables {
  private static final ReadOptions PLAIN = ReadOptions.defaults();

  /** Returns twelve rows of seeded counts under a header. */
  private static String counts(String header) {
    SplittableRandom random = new SplittableRandom(1);
    return header
        + IntStream.range(0, 12)
            .mapToObj(
                i ->
                    "/r"
                        + i
                        + random
                            .ints(header.split(",", -1).length - 1, 1, 90)
                            .mapToObj(x -> "," + x)
                            .collect(Collectors.joining()))
            .collect(Collectors.joining());
  }

  private static String series(String pattern, int count) {
    return IntStream.range(0, count)
        .mapToObj(j -> "," + pattern.replace("#", "" + j))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,a,b,c/,cm,kg,s",
        "id,a,b,c/,cm,,cm",
        ",body,body,gait/id,a,b,c",
        "id,a,b,c/Who,How tall,How heavy,How fast/{x},{p},{q},{r}"
      })
  void theNamesComeFromTheRightRowOfAHeader(String header) throws IOException {
    Dataset data = read(header + "/p,1,2,3/q,4,5,7/r,7,9,1", PLAIN);
    assertEquals(List.of("a", "b", "c"), data.featureNames());
    assertEquals(3, data.samples());
  }

  @Test
  void anExtraRowThatIsNotSkippedIsNamed() {
    assertHas(
        "if line 2 is a second row of the header",
        refusal("id,a,b,c/,cm,,/p,1,2,3/q,4,5,7/r,7,9,1", PLAIN));
  }

  @Test
  void columnsBesideASeriesOrBesideCountsAreNamed() throws IOException {
    assertHas(
        "(2) were read as data: 'kept', 'runs'",
        read(counts("id,kept" + series("Otu#", 8) + ",runs"), PLAIN).warnings());
    assertHas(
        "(1) were read as data: 'age'",
        read(counts("id" + series("a#", 9) + series("b#", 9) + series("c#", 9) + ",age"), PLAIN)
            .warnings());
    assertEquals(
        List.of(), read(counts("id" + series("mean#", 8) + series("se#", 4)), PLAIN).warnings());
  }

  @Test
  void theMeasuresOfASampleAreNamedAndGroupsAreNot() throws IOException {
    ReadOptions transposed = PLAIN.withTranspose(true);
    String lines = counts("gene" + series("S# reads", 4) + series("S# TPM", 4));
    assertHas("several measures (* reads, * TPM)", read(lines, transposed).warnings());
    Dataset kept = read(lines, transposed.withDropColumns(List.of("* TPM")));
    assertEquals(List.of(4, List.of()), List.of(kept.samples(), kept.warnings()));
    assertEquals(
        List.of(),
        read(counts("gene" + series("ctrl_#", 4) + series("case_#", 4)), transposed).warnings());
  }

  @Test
  void sumsOfNeighboursAndOfChildrenAreNamed() throws IOException {
    assertHas(
        "sums of others (1) were read as data: 'North'",
        read(
                "id,a,b,c,d,e,f,g/p,1,2,3,4,5,6,7/q,9,7,8,9,9,9,9/North,10,9,11,13,14,15,16/r,3,1,4,1,5,9,2",
                PLAIN)
            .warnings());
    assertHas(
        "sums of others (1) were read as data: 'k'",
        read("id,a,b,c/k,4,6,9/m,1,1,2/k|p,1,2,3/k|q,3,4,6", PLAIN).warnings());
  }

  @Test
  void distancesAreCalledSo() throws IOException {
    String lines = ",a,b,c,d/a,0,1,5,7/b,1,0,4,6.5/c,5,4,0,2/d,7,6.5,2,0";
    assertHas("seems to hold distances", read(lines, PLAIN).warnings());
    assertHas("half of a table of distances", refusal(",a,b,c/a,0,,/b,1,0,/c,5,4,0", PLAIN));
    assertEquals(List.of(), read(lines.replace("d,7", "d,8"), PLAIN).warnings());
  }

  @Test
  void aNameWithBlankValuesIsARowUnlessItEndsTheTable() throws IOException {
    String lines = "id,a,b/p,1,2/no reads,,/q,,4/A last note,,";
    assertHas("line 3, sample 'no reads', column 'a': the value is missing", refusal(lines, PLAIN));
    assertEquals(
        List.of("p", "no reads", "q"), read(lines, PLAIN.withMissing(Missing.MEAN)).sampleIds());
    assertArrayEquals(
        new double[] {1, 2, 0, 0, 0, 4, 0, 0},
        values(read(lines, PLAIN.withMissing(Missing.ZERO))));
  }

  @Test
  void aTotalMayHaveABlankDate() throws IOException {
    String lines =
        "id,on,a,b,c,d/p,2023-03-01,1,2,3,4/q,2023-01-01,5,1,1,2/r,2023-02-01,2,7,4,9/Total,,8,10,8,15";
    assertEquals(List.of("p", "q", "r"), read(lines, PLAIN).sampleIds());
    assertHas(
        "sample 'Total', feature 'on': the value is missing",
        refusal(lines.replace(",15", ",99"), PLAIN));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2 Feb 1970", "02-feb-1970", "02FEB1970", "\"February 2, 1970\""})
  void aMonthMayHaveItsName(String date) throws IOException {
    assertEquals(32, values(read("id,on,a/p," + date + ",1/q," + date + ",2", PLAIN))[0]);
  }

  @Test
  void recordsThatShareNoKeysAreRefused() {
    assertHas(
        "share too few keys",
        refusal(
            IntStream.range(0, 6000)
                .mapToObj(i -> "{\"a" + i + "\":1}")
                .collect(Collectors.joining("/")),
            PLAIN.withMissing(Missing.MEAN)));
  }

  @Test
  void flowCytometryIsRefusedByName() {
    assertHas("an FCS file", refusal("FCS3.1          58     450", PLAIN));
  }
}
