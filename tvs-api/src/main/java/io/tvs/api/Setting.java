package io.tvs.api;

import java.util.Locale;

/**
 * A choice of the user's that an error or a warning can name. A {@link Wording} gives it the name
 * that the user knows. Later releases may add constants.
 */
public enum Setting {
  K,
  METHOD,
  SOLVER,
  BACKEND,
  COVARIANCE,
  PRECISION,
  PREPROCESS,
  CERTIFY,
  MAX_FEATURES,
  RESAMPLES,
  VIEWS,
  DESCRIBE,
  RENAME,
  GUIDE_COLUMN,
  SUBJECT_COLUMN,
  BATCH_COLUMN,
  COVARIATE,
  CATEGORICAL,
  MISSING,
  MISSING_CODES,
  ID_COLUMN,
  LABEL_COLUMN,
  TEXT_COLUMN,
  DROP_COLUMNS,
  EXCLUDE_FEATURES,
  WHERE,
  METADATA,
  TRANSPOSE,
  LONG,
  HEADER,
  DECIMAL,
  ENCODING,
  SHEET,
  LAYER,
  OUT;

  /** Returns the name in lower case, with hyphens between its words. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the part of a message that names this setting with a value. */
  public Message is(String value) {
    return Message.naming(this, value);
  }
}
