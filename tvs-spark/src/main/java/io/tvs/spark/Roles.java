package io.tvs.spark;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.api.Setting;
import io.tvs.io.read.Narrowing;
import io.tvs.io.source.Settings;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The columns that are read beside the vectors, and what a missing value means.
 *
 * @param guides the column of known classes, if there is one
 */
record Roles(
    List<String> categorical,
    List<String> batches,
    List<String> covariates,
    List<String> guides,
    Missing missing)
    implements Serializable {
  /** Returns the roles that a stage's Params give, without guides. */
  static Roles of(TvsColumns stage) {
    return new Roles(
        List.of(stage.getOrDefault(stage.categoricalCols())),
        List.of(stage.getOrDefault(stage.batchCols())),
        List.of(stage.getOrDefault(stage.covariateCols())),
        List.of(),
        missingRule(stage.getOrDefault(stage.missing())));
  }

  static Missing missingRule(String id) {
    List<Missing> rules = Stream.of(Missing.values()).filter(rule -> rule != Missing.KEEP).toList();
    List<String> ids = rules.stream().map(Missing::id).toList();
    if (!ids.contains(id)) {
      throw new InputException(
          Message.of(
              Setting.MISSING, " must be one of " + String.join(", ", ids) + ", not '" + id + "'"));
    }
    return rules.get(ids.indexOf(id));
  }

  /** Returns the columns in the order of a sample's facts. The categories are first. */
  List<String> columns() {
    return Stream.of(categorical, batches, covariates, guides).flatMap(List::stream).toList();
  }

  Roles withCategorical(List<String> names) {
    return new Roles(names, batches, covariates, guides, missing);
  }

  Roles withGuides(List<String> names) {
    return new Roles(categorical, batches, covariates, names, missing);
  }

  /** Returns the same roles as the readers of tvs-io take them. */
  Settings settings() {
    Settings settings = new Settings();
    settings.categorical = categorical;
    settings.batchColumns = batches;
    settings.covariates = covariates;
    settings.guideColumn = guides.isEmpty() ? null : guides.get(0);
    settings.missing = missing;
    return settings;
  }

  /**
   * Gives the data of some rows their batches, covariates and guides, by the rules of the command
   * line.
   */
  Dataset annotate(Dataset values, List<Sample> block) {
    List<String> columns = columns();
    Dataset data = values;
    for (int c = categorical.size(); c < columns.size(); c++) {
      int column = c;
      data =
          data.withMetadata(
              columns.get(c), block.stream().map(sample -> sample.fact(column)).toList());
    }
    return Narrowing.apply(data, settings());
  }
}
