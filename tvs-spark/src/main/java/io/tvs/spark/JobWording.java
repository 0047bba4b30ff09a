package io.tvs.spark;

import io.tvs.api.Setting;
import io.tvs.api.Wording;
import io.tvs.cli.FlagWording;
import java.util.Set;

/** Names each setting by its flag, and says so if the job lacks it. */
enum JobWording implements Wording {
  INSTANCE;

  /** The settings of {@code tvs cluster} that cannot work on Spark. */
  static final Set<Setting> REFUSED =
      Set.of(
          Setting.PRECISION,
          Setting.RESAMPLES,
          Setting.VIEWS,
          Setting.DESCRIBE,
          Setting.SUBJECT_COLUMN,
          Setting.MISSING_CODES,
          Setting.LABEL_COLUMN,
          Setting.TEXT_COLUMN,
          Setting.EXCLUDE_FEATURES,
          Setting.WHERE,
          Setting.METADATA,
          Setting.TRANSPOSE,
          Setting.LONG,
          Setting.ENCODING,
          Setting.SHEET,
          Setting.LAYER);

  @Override
  public String name(Setting setting, String value) {
    return FlagWording.INSTANCE.name(setting, value)
        + (REFUSED.contains(setting) ? " (not on Spark)" : "");
  }
}
