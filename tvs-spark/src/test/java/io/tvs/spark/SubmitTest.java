package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Partition;
import io.tvs.io.ModelFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubmitTest {
  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  private int submit(Object input, String... flags) {
    Data.spark();
    return Submit.run(
        Stream.concat(
                Stream.of(input.toString(), "-k", "2", "--out", folder + "/out"), Stream.of(flags))
            .toArray(String[]::new),
        new PrintWriter(new StringWriter()),
        new PrintWriter(err, true));
  }

  @Test
  void csvGivesLabelsAndAModelThatMatchesFeaturesByName() throws IOException {
    Path input =
        Files.writeString(
            folder.resolve("x.csv"),
            "id,a.1,b,note\n=1+1,0,1,p\n\"x,\"\"y\",1,1,q\nc,9,8,r\nd,8,9,s\n");
    assertEquals(0, submit(input, "--drop-columns", "note"), err.toString());
    int[] labels =
        ModelFile.read(folder.resolve("out/model.json"))
            .predict(
                io.tvs.api.Dataset.of(new double[][] {{1, 0}, {9, 8}})
                    .withFeatureNames(List.of("b", "a.1")))
            .labels();
    assertNotEquals(labels[0], labels[1]);
    assertEquals(
        List.of(
            "'=1+1," + labels[0], "\"x,\"\"y\"," + labels[0], "c," + labels[1], "d," + labels[1]),
        Data.lines(folder.resolve("out/labels")).stream()
            .map(line -> line.substring(0, line.lastIndexOf(',')))
            .toList());
    assertEquals(2, submit(input, "--drop-columns", "note"));
    assertTrue(err.toString().contains("exists; choose another --out"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void parquetHoldsVectorsOrArrays(boolean arrays) throws IOException {
    Dataset<Row> frame = Data.simulated(50, 50, 40, 9);
    (arrays
            ? frame.withColumn(
                "features",
                org.apache.spark.ml.functions.vector_to_array(frame.col("features"), "float32"))
            : frame)
        .write()
        .parquet(folder + "/x");
    assertEquals(0, submit(folder + "/x", "--id-column", "row"), err.toString());
    int[] labels = new int[100];
    Data.lines(folder.resolve("out/labels")).stream()
        .map(line -> line.split(",", -1))
        .forEach(cells -> labels[Integer.parseInt(cells[0])] = Integer.parseInt(cells[1]));
    assertEquals(Data.draw(50, 50, 40, 9).truth(), Partition.of(labels));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a,b/0,1/1,oops/9,8|row 2, column 'b': 'oops' is not a number",
        "a,b/0,1/,1/9,8|row 2, column 'a': the value is missing",
        "a,b/0,1/7/9,8|Malformed",
        "a;b/0;1/9;8|'0;1' is not a number",
        "0.5,1.5/1,1/9,8|must name the columns"
      })
  void aBadTableExitsWith2AndLeavesNothing(String text, String message) throws IOException {
    assertEquals(
        2,
        submit(Files.writeString(folder.resolve("x.csv"), text.replace('/', '\n'))),
        err.toString());
    assertTrue(err.toString().contains(message), err.toString());
    assertArrayEquals(new String[] {"x.csv"}, folder.toFile().list());
  }
}
