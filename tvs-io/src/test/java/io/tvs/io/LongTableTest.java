package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.Missing;
import io.tvs.api.SparseRows;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LongTableTest extends InlineTables {
  private static final ReadOptions LONG = ReadOptions.defaults().withLong("s", "f", "v");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s,f,v/a,x,1.5/a,y,2/b,y,4/b,x,3",
        "A title/v;f;s/1,5;x;a/3;x;b/2;y;a/4;y;b",
        "{\"s\":\"a\",\"f\":\"x\",\"v\":1.5}/{\"s\":\"b\",\"f\":\"y\",\"v\":4}/{\"s\":\"a\",\"f\":\"y\",\"v\":2}/{\"s\":\"b\",\"f\":\"x\",\"v\":3}"
      })
  void theOrderOfRowsAndColumnsDoesNotMatter(String lines) throws IOException {
    Dataset data = read(lines, LONG);
    assertEquals(
        List.of(List.of("a", "b"), List.of("x", "y")),
        List.of(data.sampleIds(), data.featureNames()));
    assertArrayEquals(new double[] {1.5, 2, 3, 4}, values(data));
  }

  @Test
  void countsWithoutZerosStaySparse() throws IOException {
    Dataset data = read("s,f,v/a,x,1/b,y,1/c,z,3", LONG);
    assertTrue(data.matrix() instanceof SparseRows);
    assertArrayEquals(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 3}, values(data));
    assertHas("(6 of 9) were taken as 0", data.notes());
    assertHas("missing=auto if it was not measured", refusal("s,f,v/a,x,98/b,y,101/c,z,97", LONG));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.5", "0"})
  void anAbsentMeasurementIsMissing(String first) throws IOException {
    String lines = "s,f,v/a,x," + first + "/a,y,2/b,x,3";
    assertHas(
        "no row has the sample 'b' and the feature 'y'. Give missing=zero", refusal(lines, LONG));
    assertEquals(2, values(read(lines, LONG.withMissing(Missing.MEAN)))[3]);
    assertEquals(0, values(read(lines, LONG.withMissing(Missing.ZERO)))[3]);
  }

  @Test
  void otherColumnsDescribeTheSamplesOrAreNamed() throws IOException {
    Dataset data =
        read(
            "s,f,v,type,unit/a,x,1,p,g/a,y,2,,m/b,x,3,q,g/b,y,4,q,m", LONG.withLabelColumn("type"));
    assertEquals(Optional.of(List.of("p", "q")), data.knownLabels());
    assertHas("were not read: unit", data.notes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "s,f,v,t/a,x,1,p/b,x,2,p/a,x,3,p|2 rows have the sample 'a' and the feature 'x'",
        "s,f,v,t/a,x,1,p/,y,2,p|line 3 has no name in the column 's'",
        "s,f,v,t/a,x,1,p/a,y,<2,p|line 3, sample 'a', column 'v': '<2' is not a number",
        "s,f,v,t/a,x,1,p/a,y,2,q|line 3: the sample 'a' has both 'p' and 'q'",
        "s,g,v,t/a,x,1,p|long: there is no column 'f'"
      })
  void aFaultIsNamedWithItsPlace(String lines, String message) {
    assertHas(message, refusal(lines, LONG.withLabelColumn("t")));
  }

  @Test
  void aTableThatLooksLongGetsTheAdvice() throws IOException {
    assertHas(
        "give long=s,gene,v",
        refusal("gene,s,v/x,a,1.5/x,b,2/x,c,2/y,a,1/y,b,7/y,c,3", ReadOptions.defaults()));
    assertHas(
        "give long=user_id,item,n",
        refusal("user_id,item,n/1,7,5/1,8,2/1,9,2/2,7,1/2,9,7/2,8,3", ReadOptions.defaults()));
    assertFalse(
        refusal(
                "id,t,a,b,c/p,u,1.5,2,3/q,u,2,1,4/r,u,2,5,5/s,w,1,1,2/t,w,7,3,1/u,w,3,2,2",
                ReadOptions.defaults())
            .contains("long"));
  }

  @Test
  void sodiumIsAName() throws IOException {
    String lines = "s,f,v/a,Na,1.5/b,Na,2/c,Na,2/a,K,1/b,K,7/c,K,3";
    assertHas("give long=s,f,v", refusal(lines, ReadOptions.defaults()));
    assertEquals(List.of("Na", "K"), read(lines, LONG).featureNames());
  }
}
