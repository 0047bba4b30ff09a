package io.tvs.api.internal;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;

/** The refusal of data that have two readings, of which only the user knows the right one. */
public final class Doubt {
  private Doubt() {}

  /** Takes the cause and the remedy for one reading, and adds that for the other. */
  public static InputException of(Object... pieces) {
    return new InputException(
        Message.of(
            Message.of(pieces), "; or give ", Setting.AS_IS, " to take the data as they stand"));
  }
}
