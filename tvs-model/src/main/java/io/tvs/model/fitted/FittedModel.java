package io.tvs.model.fitted;

import io.tvs.api.Dataset;
import io.tvs.api.Model;
import io.tvs.api.PredictOptions;
import io.tvs.api.Prediction;
import io.tvs.api.Predictor;
import io.tvs.api.Preprocessing;
import io.tvs.api.Reading;
import io.tvs.api.Wording;
import io.tvs.model.format.ModelWriter;
import io.tvs.model.json.Json;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.predict.RowPredictor;
import io.tvs.model.prepare.Effects;
import io.tvs.model.transfer.Transfer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Model}. Two are equal if they are saved alike. */
public final class FittedModel implements Model {
  private final ModelParts parts;

  public FittedModel(ModelParts parts) {
    this.parts = parts;
  }

  /** Returns the parts of a model that a fit or a file gave. */
  public static ModelParts partsOf(Model model) {
    if (model instanceof FittedModel fitted) {
      return fitted.parts;
    }
    throw new IllegalArgumentException(model.getClass().getName() + " is not a model of tvs");
  }

  @Override
  public Prediction predict(Dataset data, PredictOptions options) {
    return Transfer.predict(parts, data, options);
  }

  @Override
  public Predictor predictor(List<String> featureNames) {
    return RowPredictor.of(parts, featureNames);
  }

  @Override
  public Model renamed(Map<Integer, String> names, Wording wording) {
    return new FittedModel(parts.withNaming(parts.naming().renamed(names, wording)));
  }

  @Override
  public List<String> features() {
    return parts.features();
  }

  @Override
  public Map<String, List<String>> categories() {
    return parts.input().categories();
  }

  @Override
  public List<String> covariates() {
    return parts.batches().stream()
        .flatMap(batches -> batches.effects().covariates().stream())
        .map(Effects.Covariate::column)
        .toList();
  }

  @Override
  public Reading reading() {
    return parts.input().reading();
  }

  @Override
  public Preprocessing scale() {
    return parts.preprocessor().kind();
  }

  @Override
  public int clusters() {
    return parts.naming().names().size();
  }

  @Override
  public List<String> names() {
    List<String> names = parts.naming().names();
    return names.stream().allMatch(String::isEmpty) ? List.of() : names;
  }

  @Override
  public double[] shares() {
    return parts.shares();
  }

  @Override
  public Map<String, String> provenance() {
    return parts.provenance();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FittedModel that
        && Json.text(ModelWriter.members(parts)).equals(Json.text(ModelWriter.members(that.parts)));
  }

  @Override
  public int hashCode() {
    return Objects.hash(features(), names(), Arrays.hashCode(shares()));
  }

  @Override
  public String toString() {
    return "Model[features="
        + features().size()
        + ", scale="
        + scale().id()
        + ", clusters="
        + clusters()
        + "]";
  }
}
