package io.tvs.io;

import static io.tvs.io.TableTest.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Model;
import io.tvs.model.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a table's content, and not its names, says about delimiters, ids, totals and classes. */
class TableContentTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();

  @TempDir Path folder;

  /** A slash stands for a line break. */
  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('/', '\n'));
  }

  private Dataset read(String text, ReadOptions options) throws IOException {
    return Datasets.read(file("table", text), options);
  }

  static void assertNotes(Dataset data, String words) {
    assertTrue(
        data.notes().stream().anyMatch(note -> note.contains(words)), data.notes().toString());
  }

  static void assertRefused(String words, Executable reading) {
    String message = assertThrows(InputException.class, reading).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void textWithSpacesCommasAndSemicolonsKeepsItsCells() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    List<String> forms =
        List.of("%d to 5 times", "batch %d", "%d Mar 2024", "%d;7;9", "a, %d", "x%d;y,z", "%d 1 2");
    for (int trial = 0; trial < 400; trial++) {
      String delimiter = List.of(",", ";", "\t", "|", " ").get(random.nextInt(5));
      // R, which writes the tables that spaces divide, quotes all text.
      boolean quoteAll = random.nextBoolean() || delimiter.equals(" ");
      Function<Stream<String>, String> line =
          cells ->
              cells
                  .map(cell -> quoteAll || cell.contains(delimiter) ? '"' + cell + '"' : cell)
                  .collect(Collectors.joining(delimiter, "", "\n"));
      String form = forms.get(random.nextInt(forms.size()));
      String name = List.of("answer", "the answer", "dose, mg", "a to b c").get(random.nextInt(4));
      List<String> answers =
          random.ints(random.nextInt(3, 12), 1, 4).mapToObj(form::formatted).toList();
      // R leaves the ids' name out.
      int skipped = random.nextInt(2);
      StringBuilder data = new StringBuilder(line.apply(Stream.of("id", name, "v").skip(skipped)));
      StringBuilder facts =
          new StringBuilder(line.apply(Stream.of("id", "site", "title").skip(skipped)));
      for (int i = 0; i < answers.size(); i++) {
        data.append(line.apply(Stream.of("p" + i, answers.get(i), i + ".25")));
        facts.append(line.apply(Stream.of("p" + i, "north", answers.get(i))));
      }
      String both = data + "\n" + facts;
      Dataset read =
          assertDoesNotThrow(
              () ->
                  read(
                      data.toString(),
                      DEFAULTS.withLabelColumn(name).withMetadata(file("facts", facts.toString()))),
              both);
      assertEquals(answers, read.knownLabels().orElseThrow(), both);
      assertEquals(answers, read.metadata().get("title"), both);
      assertEquals(List.of("v"), read.featureNames(), both);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,5 2,5/3,5 4,5",
        "1,5;2,5/3,5;4,5",
        "x 1,5 2,5/y 3,5 4,5",
        "1.5, 2.5/3.5, 4.5",
        "x;y,1.5,2.5/z;w,3.5,4.5",
        "1.5\t2.5/3.5\t4.5"
      })
  void withNoHeaderTheCleanestSplitWins(String text) throws IOException {
    assertArrayEquals(new double[] {1.5, 2.5, 3.5, 4.5}, values(read(text, DEFAULTS)));
  }

  @Test
  void aShortHeaderMayBeDecimals() throws IOException {
    Dataset data = read("400.5\t401.5/x\t1.5\t2.5/y\t3.5\t4.5", DEFAULTS);
    assertEquals(List.of("400.5", "401.5"), data.featureNames());
    assertEquals(List.of("x", "y"), data.sampleIds());
  }

  private Dataset withFirstColumn(String cells) throws IOException {
    return read("seqn,a,b/" + cells.replace(" ", ",1.5,2/") + ",2.5,1", DEFAULTS);
  }

  @Test
  void risingWholeNumbersInTheFirstColumnNameTheRows() throws IOException {
    Dataset data = withFirstColumn("11 14 20 21 35 36 50 72");
    assertEquals(List.of("a", "b"), data.featureNames());
    assertEquals("72", data.sampleIds().get(7));
    assertNotes(data, "'seqn' holds rising whole numbers");

    Dataset shuffled = withFirstColumn("14 11 20 21 35 36 50 72");
    assertEquals(3, shuffled.features());

    for (String feature : List.of("11 14 20 21 35 36 50", "11 14 20 20 35 36 50 72")) {
      assertEquals(3, withFirstColumn(feature).features());
      assertEquals(List.of(), withFirstColumn(feature).notes());
    }
  }

  @Test
  void aModelsFeatureIsNeverTakenForIds() throws IOException {
    Model model = ModelFile.read(Path.of("../tvs-model/src/test/resources/model-1.json"));
    String text =
        model.features().get(0) + ",other/" + "1 2 4 8 16 32 64 128 ".replace(" ", ",0.5/");
    assertEquals(1, read(text, DEFAULTS).features());
    assertEquals(2, read(text, DEFAULTS.forModel(model)).features());
  }

  @Test
  void classesMayStandAboveTheSamplesNames() throws IOException {
    Dataset data =
        read(
            "site,n,n,s/animal,x,y,z/a,1,2,3/b,4,5,7",
            DEFAULTS.withTranspose(true).withLabelColumn("site"));
    assertEquals(List.of("x", "y", "z"), data.sampleIds());
    assertEquals(List.of("n", "n", "s"), data.knownLabels().orElseThrow());
  }

  @Test
  void theOnlyTextThatNeverRepeatsNamesTheRowsWhereverItStands() throws IOException {
    String table = "a,file,b/1,w,2/3,x,4/5,y,6/7,z,9";
    assertEquals(List.of("w", "x", "y", "z"), read(table, DEFAULTS).sampleIds());
    assertThrows(InputException.class, () -> read(table.replace('z', 'y'), DEFAULTS));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,a,b,c,d,Summe/w,1,2,3,9,15/x,4,1,2,1,8/y,5,7,1,2,15/z,2,2,8,4,16/Alle,12,12,14,16,54",
        "id,n,a,b,c,d/all,54,12,12,14,16/w,15,1,2,3,9/x,8,4,1,2,1/y,15,5,7,1,2/z,16,2,2,8,4",
        "id,a,b,c,d,m/w,1,2,3,9,3.75/x,4,1,2,1,2/y,5,7,1,2,3.75/z,2,2,8,4,4/m,3,3,3.5,4,3.375"
      })
  void marginsAreLeftOutWhateverTheyAreCalled(String text) throws IOException {
    Dataset data = read(text, DEFAULTS);
    assertEquals(List.of("w", "x", "y", "z"), data.sampleIds());
    assertEquals(List.of("a", "b", "c", "d"), data.featureNames());
    assertArrayEquals(new double[] {1, 2, 3, 9, 4, 1, 2, 1, 5, 7, 1, 2, 2, 2, 8, 4}, values(data));
    assertNotes(data, "total or mean");
    assertEquals(data.sampleIds(), read(text, DEFAULTS.withTranspose(true)).featureNames());
  }

  @Test
  void aTotalRowTakesItsLabelWithIt() throws IOException {
    String text = "id,t,a,b,c,d/w,p,1,2,3,9/x,p,4,1,2,1/y,q,5,7,1,2/z,q,2,2,8,4/All,,12,12,14,16";
    assertEquals(
        List.of("p", "p", "q", "q"),
        read(text, DEFAULTS.withLabelColumn("t")).knownLabels().orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,a,b,c,d/w,1,2,3,6/x,4,1,2,7/y,5,7,1,13/z,2,2,8,12.1",
        "id,a,b,c,d/w,1,0,0,1/x,0,3,0,3/y,0,0,2,2/z,5,0,0,5",
        "id,a,b,c,d/w,9e8,-9e8,3,9/x,8e8,-8e8,2,1/y,7e8,-7e8,1,2/z,1e8,-1e8,8,4"
      })
  void aLineThatOnlyNearlyOrTriviallyAddsUpIsData(String text) throws IOException {
    assertEquals(16, values(read(text, DEFAULTS)).length);
  }

  @Test
  void aMarkThatMaySeparateThousandsIsNeverPassedInSilence() throws IOException {
    String message =
        assertThrows(
                InputException.class, () -> read("id;a;b/x;225;3/y;1,740;4/z;1,690;5", DEFAULTS))
            .getMessage();
    assertTrue(message.contains("thousands"), message);
    String late = "a\tb/" + "225\t3/".repeat(80) + "1.740\t4/";
    assertTrue(
        assertThrows(InputException.class, () -> read(late, DEFAULTS))
            .getMessage()
            .contains("line 82: '1.740'"));
    assertEquals(List.of(), read(late + "1.74\t4", DEFAULTS).notes());
    assertEquals(List.of(), read(late + "1740\t4", DEFAULTS).notes());
  }

  @Test
  void valuesThatLookTheSameAreOneClassButGenotypesAreNot() throws IOException {
    String text = "id,t,a/v,caf\u00e9 x,1/w,cafe\u0301\u00a0 x,2/x,AA,3/y,Aa,4/z,AA,5";
    for (ReadOptions options :
        List.of(DEFAULTS.withLabelColumn("t"), DEFAULTS.withBatchColumn("t"))) {
      Dataset data = read(text, options);
      assertEquals(3, Set.copyOf(data.knownLabels().or(data::batches).orElseThrow()).size());
      assertNotes(data, "were joined: caf");
    }
    assertEquals(4, read(text, DEFAULTS.withCategorical(List.of("t"))).features());
    assertEquals(
        List.of("v", "w"), read(text, DEFAULTS.withWhere("t", List.of("caf\u00e9 x"))).sampleIds());
    Dataset exact = read(text, DEFAULTS.withWhere("t", List.of("AA")));
    assertEquals(List.of("x", "z"), exact.sampleIds());
    assertNotes(exact, "letter case");
  }

  @ParameterizedTest
  @CsvSource({
    "TRUE,FALSE,True",
    "1,0,true",
    "2.0,20.0,2",
    "2024-01-02 00:00:00,2024-01-03 00:00:00,2024-01-02"
  })
  void whereMatchesAnotherNotation(String kept, String other, String typed) throws IOException {
    String text = "id,t,a/x,%s,1/y,%s,2/z,%s,3".formatted(kept, other, kept);
    assertEquals(
        List.of("x", "z"), read(text, DEFAULTS.withWhere("t", List.of(typed))).sampleIds());
  }

  @Test
  void metadataAreJoinedAcrossUnicodeForms() throws IOException {
    Path facts = file("facts", "id,t/Zo\u00eb,p/x,q");
    assertEquals(
        List.of("p", "q"),
        read("id,a/Zoe\u0308,1/x,2", DEFAULTS.withMetadata(facts)).metadata().get("t"));
  }
}
