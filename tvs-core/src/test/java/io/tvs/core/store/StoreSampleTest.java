package io.tvs.core.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.core.Fixtures;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoreSampleTest {
  private static final int ROWS = 3000;
  private static final int ODD_ROW = 1234;

  private static Dataset drawn(Dataset data, Settings given) {
    return StoreSample.draw(new ListedBlocks(data, 700, 20), Fixtures.run(given)).data();
  }

  private static List<String> marking(String odd) {
    return IntStream.range(0, ROWS).mapToObj(i -> i == ODD_ROW ? odd : "").toList();
  }

  @ParameterizedTest
  @CsvSource({"0,NaN", "1,NaN", "2,NaN", "0,-1", "1,-1", "2,-1"})
  void theOneRowWithAMissingOrNegativeValueIsDrawn(int column, double value) {
    Dataset data =
        Dataset.of(Fixtures.table(ROWS, 3, (i, j, x) -> i == ODD_ROW && j == column ? value : 1));
    assertTrue(drawn(data, Settings.NONE).sampleIds().contains("s1235"));
  }

  @Test
  void soIsTheOneRowOfABatchOrAKnownClass() {
    Dataset plain = Dataset.of(Fixtures.table(ROWS, 3, (i, j, x) -> 1));
    assertEquals(20, drawn(plain, Settings.NONE).samples());
    assertEquals(-1, drawn(plain, Settings.NONE).sampleIds().indexOf("s1235"));
    assertTrue(
        drawn(plain.withBatches(marking("rare")), Settings.NONE).sampleIds().contains("s1235"));
    assertTrue(
        drawn(
                plain.withMetadata("type", marking("rare")),
                Settings.NONE.with(Setting.GUIDE_COLUMN, "type"))
            .sampleIds()
            .contains("s1235"));
  }
}
