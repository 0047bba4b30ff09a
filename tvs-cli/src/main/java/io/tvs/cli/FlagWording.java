package io.tvs.cli;

import io.tvs.api.Setting;
import io.tvs.api.Wording;

/** Names each setting by its flag. */
public final class FlagWording implements Wording {
  public static final FlagWording INSTANCE = new FlagWording();

  private FlagWording() {}

  @Override
  public String name(Setting setting, String value) {
    return (setting == Setting.K ? "-" : "--")
        + setting.id()
        + (value.isEmpty() ? "" : " " + value);
  }
}
