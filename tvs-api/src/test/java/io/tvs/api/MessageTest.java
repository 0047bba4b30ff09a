package io.tvs.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class MessageTest {
  private static final Wording SHOUTED = (setting, value) -> setting + "<" + value + ">";

  @Test
  void onlyTheSettingsAreWordedAndAUsersTextStaysAsItIs() {
    Message message =
        Message.of(
            "'--where' and batchColumn=x: give ",
            Setting.BATCH_COLUMN.is("{} $1"),
            " or ",
            Setting.K,
            2);

    assertEquals(
        "'--where' and batchColumn=x: give BATCH_COLUMN<{} $1> or K<>2", message.in(SHOUTED));
    assertEquals("'--where' and batchColumn=x: give batchColumn={} $1 or k2", message.toString());
  }

  @Test
  void aRefusalKeepsItsSettingsUnderTheNameOfAPlace() {
    InputException refusal =
        new InputException(Message.of("give ", Setting.MAX_FEATURES)).at("x.csv");
    assertEquals("x.csv: give maxFeatures", refusal.getMessage());
    assertEquals("x.csv: give MAX_FEATURES<>", refusal.message().in(SHOUTED));
  }
}
