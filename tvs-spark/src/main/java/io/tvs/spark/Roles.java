package io.tvs.spark;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.io.read.Narrowing;
import io.tvs.io.source.ReadRequest;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The columns that are read beside the vectors, and what a missing value means, as some settings
 * give them.
 */
record Roles(Settings given) implements Serializable {
  static Roles of(Settings given) {
    if (Missing.given(given) == Missing.KEEP) {
      throw new InputException(
          Message.of(
              Setting.MISSING, " must be one of " + String.join(", ", Setting.MISSING.choices())));
    }
    return new Roles(given);
  }

  /** Returns the roles that a stage's Params give, without guides. */
  static Roles of(TvsColumns stage) {
    return of(
        Settings.NONE
            .withAll(Setting.CATEGORICAL, List.of(stage.getOrDefault(stage.categoricalCols())))
            .withAll(Setting.BATCH_COLUMN, List.of(stage.getOrDefault(stage.batchCols())))
            .withAll(Setting.COVARIATE, List.of(stage.getOrDefault(stage.covariateCols())))
            .with(Setting.MISSING, stage.getOrDefault(stage.missing())));
  }

  List<String> categorical() {
    return request().categorical();
  }

  List<String> batches() {
    return given.texts(Setting.BATCH_COLUMN);
  }

  List<String> covariates() {
    return given.texts(Setting.COVARIATE);
  }

  /** Returns the column of known classes, if there is one. */
  List<String> guides() {
    return given.texts(Setting.GUIDE_COLUMN);
  }

  Missing missing() {
    return Missing.given(given);
  }

  /** Returns the columns in the order of a sample's facts. The categories are first. */
  List<String> columns() {
    return Stream.of(categorical(), batches(), covariates(), guides())
        .flatMap(List::stream)
        .toList();
  }

  Roles with(Setting role, List<String> names) {
    return new Roles(given.withAll(role, names));
  }

  /** Returns the same roles as the readers of tvs-io take them. */
  ReadRequest request() {
    return ReadRequest.of(given);
  }

  /**
   * Gives the data of some rows their batches, covariates and guides, by the rules of the command
   * line.
   */
  Dataset annotate(Dataset values, List<Sample> block) {
    List<String> columns = columns();
    Dataset data = values;
    for (int c = categorical().size(); c < columns.size(); c++) {
      int column = c;
      data =
          data.withMetadata(
              columns.get(c), block.stream().map(sample -> sample.fact(column)).toList());
    }
    return Narrowing.apply(data, request());
  }
}
