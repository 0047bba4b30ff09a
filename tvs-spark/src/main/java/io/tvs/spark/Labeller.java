package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.api.Missing;
import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.api.Predictor;
import io.tvs.api.Setting;
import io.tvs.io.source.Words;
import io.tvs.model.ModelFile;
import io.tvs.model.fitted.FittedModel;
import io.tvs.model.parts.ModelParts;
import java.io.Serializable;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model on its way to the executors, with the places of its features. It travels as the text of
 * its file.
 */
final class Labeller implements Serializable {
  private static final long serialVersionUID = 1;

  private final String json;
  private final BlockFormat format;
  private final RowCheck check;

  private transient volatile @Nullable Predictor predictor;

  /** Refuses rows that lack a feature that the model reads. */
  Labeller(Model model, FeatureNames own, Roles given) {
    ModelParts parts = FittedModel.partsOf(model);
    json = Texts.of(text -> ModelFile.write(model, text));
    Roles roles = given.with(Setting.GUIDE_COLUMN, List.of());
    Indicators indicators =
        new Indicators(
            own,
            roles,
            roles.categorical().stream()
                .map(column -> model.categories().getOrDefault(column, List.of()))
                .toList());
    format = new BlockFormat(indicators, columns(parts, indicators.names()), Missing.AUTO);
    check =
        new RowCheck(own, roles, model.scale().takesCounts() && !parts.scale().negativesAsZero());
  }

  /** Returns the model's own features, then the others that it watches and that the rows have. */
  private static int[] columns(ModelParts model, FeatureNames names) {
    List<String> wanted =
        Stream.concat(model.features().stream(), model.familiarity().features().stream())
            .distinct()
            .toList();
    int[] places = names.places(wanted);
    List<String> absent =
        IntStream.range(0, model.features().size())
            .filter(f -> places[f] < 0)
            .mapToObj(wanted::get)
            .toList();
    if (!absent.isEmpty()) {
      throw new InputException(
          "the vectors lack "
              + absent.size()
              + " of the features that the model reads: "
              + Words.some(absent)
              + "; they have "
              + Words.some(names.all()));
    }
    return Arrays.stream(places).filter(place -> place >= 0).toArray();
  }

  /**
   * Labels checked rows by the model's own {@link Predictor}. Any missing value that the check let
   * through is filled.
   */
  Prediction predict(List<Sample> block) {
    Predictor opened = predictor;
    if (opened == null) {
      opened = ModelFile.read(new StringReader(json)).predictor(format.features());
      predictor = opened;
    }
    return opened.predict(format.unnamed(block));
  }

  /** Checks and labels one row. */
  Prediction predict(Sample sample) {
    check.require(sample, "a row to be labelled");
    return predict(List.of(sample));
  }
}
