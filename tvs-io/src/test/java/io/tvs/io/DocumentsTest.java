package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.io.text.Tokenizer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentsTest {
  @TempDir Path folder;

  private static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    Tokenizer.words(text, words::add);
    return words;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "The CAR's engine, 42 cars!|car engine cars",
        "don\u2019t stop|stop",
        "Cafe\u0301 CAFÉ|café café",
        "Привет, мир|привет мир",
        "東京都|東京 京都"
      })
  void wordsAreLowerCaseLettersWithoutStopWords(String text, String expected) {
    assertEquals(expected, String.join(" ", words(text)));
  }

  @Test
  void anyTextGivesWordsWithNoDigitSpaceOrPunctuation() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      int[] points = random.ints(30, 0, new int[] {0x80, 0x600, 0x20000}[trial % 3]).toArray();
      words(new String(points, 0, points.length))
          .forEach(word -> assertTrue(word.matches("[^\\p{Nd}\\p{P}\\p{Z}\\p{Cc}]+"), word));
    }
  }

  @Test
  void aColumnAndAFolderGiveTheSameCounts() throws IOException {
    Dataset column =
        Datasets.read(
            Files.writeString(
                folder.resolve("x.csv"), "id,text\n1,\"red car,\nred road\"\n2,\n3,road\n"),
            ReadOptions.defaults().withTextColumn("text"));
    Path files = Files.createDirectory(folder.resolve("files"));
    Files.writeString(files.resolve("1"), "red car, red road");
    Files.writeString(files.resolve("2"), "");
    Files.writeString(files.resolve("3"), "road", StandardCharsets.UTF_16);
    for (Dataset data : List.of(column, Datasets.read(files))) {
      assertEquals(List.of("1", "2", "3"), data.sampleIds());
      assertEquals(List.of("red", "car", "road"), data.featureNames());
      assertArrayEquals(new double[] {2, 1, 1, 0, 0, 0, 0, 0, 1}, TableTest.values(data));
    }
  }
}
