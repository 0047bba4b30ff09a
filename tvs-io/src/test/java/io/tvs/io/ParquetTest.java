package io.tvs.io;

import static io.tvs.io.TableContentTest.assertRefused;
import static io.tvs.io.TableTest.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Missing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files from other writers, which parquet/fixtures.py makes. */
class ParquetTest {
  private static final Path FIXTURES = Path.of("src/test/resources/parquet");
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();

  @TempDir Path folder;

  private static Dataset read(String name, ReadOptions options) {
    return Datasets.read(FIXTURES.resolve(name + ".parquet"), options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"brotli", "delta-v2", "split-v1", "duckdb"})
  void everyEncodingGivesTheValuesThatWereWritten(String name) {
    Dataset data = read(name, DEFAULTS.withMissing(Missing.KEEP).withDropColumns(List.of("tags")));
    assertEquals(
        List.of("narrow", "wide", "single", "double", "half", "flag", "list.0", "list.1"),
        data.featureNames());
    assertEquals(
        IntStream.range(0, 300)
            .mapToObj(i -> "sample-" + Integer.toString(1000 + i).substring(1))
            .toList(),
        data.sampleIds());
    double gap = Double.NaN;
    assertArrayEquals(
        IntStream.range(0, 300)
            .mapToObj(
                i ->
                    new double[] {
                      (i * i % 7 - 3) * 7e8,
                      (i * i % 11 - 5) * 0x1p60,
                      i % 5 == 0 ? gap : i % 13 / 4.0,
                      i % 17 / 8.0 - 1,
                      (i % 9 - 4) * 0x1p-16,
                      i % 3 == 0 ? 1 : 0,
                      i % 50 == 0 ? gap : i % 4,
                      i % 50 == 0 || i % 7 == 0 ? gap : 1.5
                    })
            .flatMapToDouble(Arrays::stream)
            .toArray(),
        values(data));
    assertEquals(
        List.of("The column 'point' is nested, and not a list of numbers, so it was left out."),
        data.notes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"types", "int96"})
  void logicalTypesKeepTheirMeaning(String name) {
    Map<String, List<String>> facts = new HashMap<>();
    List<String> times = List.of("millis", "nanos", "time");
    for (String column : times) {
      Dataset data = read(name, DEFAULTS.withDropColumns(times).withLabelColumn(column));
      facts.put(column, data.knownLabels().orElseThrow());
      assertEquals(
          List.of("80000000-0000-0000-0000-000000000001", "00000000-0000-0000-0000-0000000000ff"),
          data.sampleIds());
      assertArrayEquals(new double[] {-1.25, 4e9, 3.5, 1}, values(data));
    }
    List<String> moments = List.of("2024-01-02", "1969-12-31 23:59:01.5");
    assertEquals(
        Map.of("millis", moments, "nanos", moments, "time", List.of("00:00:00", "23:59:01.5")),
        facts);
  }

  @Test
  void theIndexThatPandasDeclaresIsNoFeature() {
    Dataset levels = read("levels", DEFAULTS);
    assertEquals(List.of("7", "3", "9", "5"), levels.sampleIds());
    assertEquals(List.of("a"), levels.featureNames());
    assertEquals(
        List.of("9", "5"), read("levels", DEFAULTS.withWhere("visit", List.of("2"))).sampleIds());
    assertEquals(List.of("101", "103", "105", "107"), read("range", DEFAULTS).sampleIds());
  }

  @Test
  void listsOfDifferentLengthsAreRefusedWithThePlace() {
    assertRefused(
        "line 2: the list in the column 'list' has 1 numbers", () -> read("ragged", DEFAULTS));
  }

  @Test
  void partitionsBecomeMetadata() throws IOException {
    for (String site : List.of("a%2Fb+c", "__HIVE_DEFAULT_PARTITION__")) {
      Files.copy(
          FIXTURES.resolve("range.parquet"),
          Files.createDirectory(folder.resolve("site=" + site)).resolve("part-0"));
    }
    Files.createFile(folder.resolve("_SUCCESS"));
    Dataset data = Datasets.read(folder);
    assertEquals(List.of("a"), data.featureNames());
    assertEquals(
        List.of("", "", "", "", "a/b+c", "a/b+c", "a/b+c", "a/b+c"), data.metadata().get("site"));

    Files.copy(FIXTURES.resolve("levels.parquet"), folder.resolve("z.parquet"));
    assertRefused("z.parquet has other columns", () -> Datasets.read(folder));
  }

  @Test
  void theAlpEncodingIsRefusedByName() throws IOException {
    // In the header of a page, the encoding 9 becomes 10. Those of its levels follow.
    String bytes =
        Files.readString(FIXTURES.resolve("split-v1.parquet"), StandardCharsets.ISO_8859_1)
            .replace("\25\22\25\6\25\6", "\25\24\25\6\25\6");
    Path file =
        Files.writeString(folder.resolve("alp.parquet"), bytes, StandardCharsets.ISO_8859_1);
    String message =
        assertThrows(
                InputException.class, () -> Datasets.read(file, DEFAULTS.withMissing(Missing.KEEP)))
            .getMessage();
    assertTrue(message.contains("ALP"), message);
  }
}
