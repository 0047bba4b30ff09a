package io.tvs.spark;

import io.tvs.api.Dataset;
import io.tvs.api.Missing;
import io.tvs.api.Reading;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes a data set of some checked rows, with some of their features and indicators. */
final class BlockFormat implements Serializable {
  private static final long serialVersionUID = 1;

  private final Indicators indicators;
  private final Picker picker;
  private final List<String> features;
  private final Missing missing;

  /**
   * @param columns places among the {@link Indicators#names}
   * @param missing what a missing value means to a fit or a model
   */
  BlockFormat(Indicators indicators, int[] columns, Missing missing) {
    this.indicators = indicators;
    this.missing = missing;
    picker = new Picker(columns);
    features = indicators.names().at(columns);
  }

  List<String> features() {
    return features;
  }

  /** Returns the rows as a model reads them: by place, with their batches and covariates. */
  Dataset unnamed(List<Sample> block) {
    Roles roles = indicators.roles();
    Stream<Sample> rows = block.stream().map(indicators::appendTo).map(picker::apply);
    if (roles.missing() == Missing.ZERO) {
      rows = rows.map(sample -> Blocks.changed(sample, x -> Double.isNaN(x) ? 0 : x));
    }
    return roles.annotate(
        Dataset.of(Blocks.matrix(rows.toList()))
            .withSampleIds(block.stream().map(Sample::id).toList())
            .withReading(new Reading(Optional.empty(), List.of(), missing)),
        block);
  }

  /** Returns the rows as a fit reads them. */
  Dataset dataset(List<Sample> block) {
    Map<String, List<String>> categories = new LinkedHashMap<>();
    for (int c = 0; c < indicators.levels().size(); c++) {
      String column = indicators.roles().categorical().get(c);
      List<String> levels = indicators.levels().get(c);
      if (!levels.isEmpty() && features.contains(Dataset.indicator(column, levels.get(0)))) {
        categories.put(column, levels);
      }
    }
    return unnamed(block).withFeatureNames(features).withCategories(categories);
  }
}
