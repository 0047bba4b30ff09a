package io.tvs.model.format;

import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.model.json.Json;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.model.parts.Familiarity;
import io.tvs.model.parts.ModelInput;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.parts.Naming;
import io.tvs.model.parts.TrainingSummary;
import io.tvs.model.prepare.Batches;
import io.tvs.model.prepare.Effects;
import io.tvs.model.prepare.Imputation;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.model.prepare.RowScale;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Gives the members of model.json, which docs/method/model-format.md describes. */
public final class ModelWriter {
  /** The version that is written. */
  public static final int VERSION = 5;

  static final String FORMAT = "tvs-model";

  private ModelWriter() {}

  public static Map<String, Object> members(ModelParts model) {
    Map<String, Object> members =
        Json.object(
            "format", FORMAT,
            "version", VERSION,
            "provenance", model.provenance(),
            "structure_found", model.structureFound(),
            "clusters", clusters(model.naming()),
            "reading", reading(model.input(), model.scale()),
            "features", model.features(),
            "categories", model.input().categories(),
            "preprocessing", object(model.preprocessor()),
            "imputation", object(model.imputation()),
            "batches", model.batches().map(ModelWriter::object),
            "transform", object(model.projection()),
            "components", object(model.mixture()),
            "familiarity", object(model.familiarity(), model),
            "training", model.training().map(summary -> object(summary, model)));
    Map<String, Integer> pinned = new TreeMap<>();
    model
        .pins()
        .clusters()
        .forEach((hash, cluster) -> pinned.put(HexFormat.of().toHexDigits(hash), cluster));
    if (!pinned.isEmpty()) {
      members.put("pinned", pinned);
    }
    return members;
  }

  private static Map<String, Object> clusters(Naming naming) {
    return Json.object("names", naming.names(), "of_fitted", naming.numbers());
  }

  private static Map<String, Object> reading(ModelInput input, RowScale scale) {
    return Json.object(
        "layer", input.reading().layer(),
        "missing", input.reading().missing().id(),
        "missing_codes", input.reading().missingCodes().stream().map(String::valueOf).toList(),
        "unnamed_features", input.unnamedWidth(),
        "logged", input.logged(),
        "negatives_as_zero", scale.negativesAsZero(),
        "ignored", scale.ignored());
  }

  private static Map<String, Object> object(Projection projection) {
    return Json.object(
        "inputs", projection.inputs(),
        "origin", projection.origin(),
        "scale", projection.scale(),
        "limit",
            Arrays.stream(projection.limit())
                .map(limit -> Math.min(limit, Double.MAX_VALUE))
                .toArray(),
        "weights", projection.weights().map(ModelWriter::rows));
  }

  private static Map<String, Object> object(ClusterMixture mixture) {
    return Json.object(
        "means",
        rows(mixture.means()),
        "variances",
        mixture.variances(),
        "shares",
        mixture.shares(),
        "fitted_clusters",
        mixture.owners(),
        "size_aware",
        mixture.sizeAware(),
        "temperature",
        mixture.temperature(),
        "reliability",
        mixture.reliability());
  }

  private static Map<String, Object> object(Batches batches) {
    Effects effects = batches.effects();
    return Json.object(
        "correction",
        effects.correction().name().toLowerCase(Locale.ROOT),
        "means",
        rows(batches.means()),
        "groupings",
        effects.groupings().stream()
            .map(
                one ->
                    Json.object(
                        "column",
                        one.column(),
                        "names",
                        one.names(),
                        "adjustments",
                        rows(one.adjustments())))
            .toList(),
        "covariates",
        effects.covariates().stream()
            .map(
                one ->
                    Json.object(
                        "column",
                        one.column(),
                        "low",
                        one.low(),
                        "high",
                        one.high(),
                        "slopes",
                        one.slopes()))
            .toList());
  }

  private static Map<String, Object> object(Preprocessor preprocessor) {
    return Json.object(
        "kind",
        preprocessor.kind().id(),
        "mean",
        preprocessor.mean(),
        "scale",
        preprocessor.scale(),
        "total",
        preprocessor.total(),
        "cofactor",
        preprocessor.cofactor(),
        "centre",
        preprocessor.centre());
  }

  private static Map<String, Object> object(Imputation imputation) {
    return imputation instanceof Imputation.Factors factors
        ? Json.object(
            "features",
            factors.features(),
            "centre",
            factors.centre(),
            "noise",
            factors.noise(),
            "loadings",
            rows(factors.loadings()))
        : Json.object("floors", ((Imputation.Floors) imputation).values());
  }

  private static Map<String, Object> object(Familiarity known, ModelParts model) {
    Map<String, Object> members =
        Json.object(
            "watched",
            known.watched(),
            "means",
            rows(known.means()),
            "spreads",
            known.spreads(),
            "least",
            known.least(),
            "most",
            known.most(),
            "reach",
            known.reach());
    return withFeatures(members, known.features(), known.preprocessor(), model);
  }

  private static Map<String, Object> object(TrainingSummary summary, ModelParts model) {
    Map<String, Object> members =
        Json.object(
            "columns",
            summary.columns(),
            "means",
            rows(summary.means()),
            "sizes",
            summary.sizes(),
            "spreads",
            summary.spreads(),
            "axes",
            rows(summary.axes()),
            "usual",
            summary.usual(),
            "limit",
            summary.limit());
    return withFeatures(members, summary.features(), summary.preprocessor(), model);
  }

  /** Features and preprocessing that are the model's own are not written again. */
  private static Map<String, Object> withFeatures(
      Map<String, Object> members,
      List<String> features,
      Preprocessor preprocessor,
      ModelParts model) {
    if (!features.equals(model.features())) {
      members.putAll(Json.object("features", features, "preprocessing", object(preprocessor)));
    }
    return members;
  }

  private static List<double[]> rows(Matrix matrix) {
    return IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toList();
  }
}
