package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Dataset;
import io.tvs.api.Missing;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as instruments, survey tools and spreadsheets export them. */
class ExportsTest extends InlineTables {
  private static final ReadOptions PLAIN = ReadOptions.defaults();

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
  void aRowOfUnitsUnderTheHeaderIsLeftOut() throws IOException {
    assertEquals(
        List.of("p", "q", "r"), read("id,a,b,c/,cm,,/p,1,2,3/q,4,5,7/r,7,9,1", PLAIN).sampleIds());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "$210.74|$1.50|210.74",
        "12.5%|3%|0.125",
        "\"652,230\"|\"1,000,000\"|652230",
        "-€4.25|€2.00|-4.25"
      })
  void amountsAreNumbers(String first, String second, double value) throws IOException {
    assertEquals(
        value, values(read("id,a,b/p," + first + ",1.5/q," + second + ",2.25", PLAIN))[0], 1e-12);
  }

  @Test
  void aPlainNumberAmongPercentagesIsRefused() {
    assertHas(
        "in the unit of the rest of its column", refusal("id,a,b/p,12%,1.5/q,3%,2/r,0.4,3", PLAIN));
  }

  @Test
  void halfATableOfDistancesIsCalledSo() {
    assertHas(
        "half of a table of distances",
        refusal(",a,b,c,d/a,0,,,/b,1,0,,/c,5,4,0,/d,7,6,2,0", PLAIN));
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
    assertHas("seems to sum up the others", refusal(lines.replace(",15", ",99"), PLAIN));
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

  @Test
  void aDocumentWithTabsIsDoubtedOnlyWhereTabsPartTheCells() throws IOException {
    ReadOptions text = PLAIN.withTextColumn("text");
    assertEquals(2, read("id,text/p,\"alpha beta/q\tgamma\"/r,delta", text).samples());
    assertHas(
        "a quote mark joins",
        refusal("id\ttext/p\t\"alpha beta/q\tgamma\"/r\t\"two/lines\"", text));
  }
}
