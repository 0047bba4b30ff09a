package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.api.Setting;
import io.tvs.api.Wording;
import java.io.Serializable;
import java.util.function.Supplier;

/** Names each setting by the method of {@link TvsEstimator} that sets it. */
record EstimatorWording(int firstCluster) implements Wording, Serializable {
  @Override
  public String name(Setting setting, String value) {
    String text = value.isEmpty() ? "" : "(\"" + value + "\")";
    String number = value.isEmpty() ? "" : "(" + value + ")";
    return switch (setting) {
      case K -> value.equals("auto") ? "setChooseK(true)" : "setK" + number;
      case SEED -> "setSeed" + number;
      case AS_IS -> "setAsIs(true)";
      case MAX_FEATURES -> "setMaxFeatures" + number;
      case CERTIFY -> "setCertify(true)";
      case PREPROCESS -> "setPreprocess" + text;
      case MISSING -> "setMissing" + text;
      case GUIDE_COLUMN -> "setGuideCol" + text;
      case BATCH_COLUMN -> "setBatchCols" + text;
      case COVARIATE -> "setCovariateCols" + text;
      case CATEGORICAL -> "setCategoricalCols" + text;
      case METHOD, SOLVER, BACKEND -> "setSettings(\"" + setting.id() + "=" + value + "\")";
      case COVARIANCE -> "setSettings(\"transform=" + value + "\")";
      default -> Wording.LIBRARY.name(setting, value) + " (not on Spark)";
    };
  }

  /** Runs some work, and throws its refusal in these terms, even if Spark has wrapped it. */
  <T> T translating(Supplier<T> work) {
    try {
      return work.get();
    } catch (Exception e) {
      // Spark throws checked exceptions that it does not declare.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException refusal) {
          throw new InputException(refusal.message().in(this));
        }
      }
      throw e;
    }
  }
}
