package io.tvs.spark;

import io.tvs.api.Setting;
import io.tvs.api.Wording;
import io.tvs.cli.FlagWording;
import java.util.List;

/** Names each setting by its flag, and says so if the job lacks it. */
enum JobWording implements Wording {
  INSTANCE;

  /** The settings of {@code tvs cluster} that work on Spark. */
  static final List<Setting> OFFERED =
      List.of(
          Setting.K,
          Setting.PREPROCESS,
          Setting.GUIDE_COLUMN,
          Setting.RENAME,
          Setting.MARKERS,
          Setting.MAX_FEATURES,
          Setting.CERTIFY,
          Setting.SEED,
          Setting.THREADS,
          Setting.ID_COLUMN,
          Setting.DROP_COLUMNS,
          Setting.CATEGORICAL,
          Setting.MISSING,
          Setting.BATCH_COLUMN,
          Setting.COVARIATE,
          Setting.AS_IS,
          Setting.HEADER,
          Setting.DECIMAL,
          Setting.METHOD,
          Setting.PRESET,
          Setting.ROUNDS,
          Setting.EPSILON,
          Setting.REWARD,
          Setting.SELECTOR,
          Setting.PILOT,
          Setting.COVARIANCE,
          Setting.SOLVER,
          Setting.BACKEND,
          Setting.SET);

  static boolean lacks(Setting setting) {
    return setting.topic() != Setting.Topic.OUTPUT && !OFFERED.contains(setting);
  }

  @Override
  public String name(Setting setting, String value) {
    return FlagWording.INSTANCE.name(setting, value) + (lacks(setting) ? " (not on Spark)" : "");
  }
}
