package io.tvs.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.internal.Lists;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SettingsTest {
  @ParameterizedTest
  @EnumSource(Setting.class)
  void everyDefaultAndChoicePassesItsOwnCheck(Setting setting) {
    Stream.concat(setting.defaultValue().stream(), setting.choices().stream())
        .forEach(value -> assertEquals(value, setting.check(value)));
    assertTrue(setting.help().endsWith("."), setting.help());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "VIEWS|0|views must be at least 1, not 0",
        "SEED|x|seed must be a whole number, not 'x'",
        "HEADER|maybe|header must be yes or no, not 'maybe'",
        "EPSILON|1|epsilon must be numbers between 0 and 1, not 1",
        "LONG|a,b|long must be three names, SAMPLE,FEATURE,VALUE, not 'a,b'",
        "K|5-3|the range of k, 5-3, is empty; give the smaller number first"
      })
  void aBadValueIsRefusedAsItIsGiven(Setting setting, String value, String message) {
    assertEquals(
        message,
        assertThrows(InputException.class, () -> Settings.NONE.with(setting, value)).getMessage());
  }

  @Test
  void theRecordHasWhatWasGivenOverTheDefaults() {
    Settings given =
        Settings.NONE
            .plus(Setting.MISSING_CODES, 99)
            .plus(Setting.MISSING_CODES, "-1")
            .with(Setting.TRANSPOSE, true)
            .with(Setting.SEED, 5);
    assertEquals(
        Map.of("missing", "error", "missing_codes", "99.0,-1.0", "transpose", "true"),
        given.record(Setting.Topic.READING));
    assertEquals(
        Settings.NONE, Settings.NONE.with(Setting.SEED, 5).withAll(Setting.SEED, List.of()));
  }

  @Test
  void aNameKeepsItsOwnSeparators() {
    List<String> names = List.of("weight, kg", "a=b", "ends\\", "");
    assertEquals(names, Lists.names(Lists.join(names)));
    assertEquals(List.of("C:\\data", "x"), Lists.names("C:\\data,x"));
  }
}
