package io.tvs.model.predict;

import io.tvs.api.Dataset;
import io.tvs.api.internal.NameMatch;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.prepare.Relevelled;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Gives new data the indicators of a model's categories, whichever levels they happen to hold. */
final class Levels {
  private Levels() {}

  /** A level that the model never saw is a missing value, and takes the training shares. */
  static Dataset conform(Dataset data, ModelParts model, List<String> warnings) {
    if (Collections.disjoint(data.categories().keySet(), model.input().categories().keySet())) {
      return data;
    }
    Map<String, Double> shares = new HashMap<>();
    double[] means = model.preprocessor().mean();
    IntStream.range(0, means.length).forEach(f -> shares.put(model.features().get(f), means[f]));
    Relevelled conformed =
        new Relevelled(data, model.input().categories(), name -> shares.getOrDefault(name, 0.0));
    conformed
        .unseen()
        .forEach(
            (column, levels) ->
                warnings.add(
                    "The column '"
                        + column
                        + "' has levels that the model never saw, which were treated as missing: "
                        + NameMatch.some(levels)
                        + "."));
    return conformed.dataset();
  }
}
