package io.tvs.model.format;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Missing;
import io.tvs.api.Preprocessing;
import io.tvs.api.Projection;
import io.tvs.api.Reading;
import io.tvs.model.json.JsonValue;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.model.parts.Familiarity;
import io.tvs.model.parts.ModelInput;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.parts.Naming;
import io.tvs.model.parts.Pins;
import io.tvs.model.parts.TrainingSummary;
import io.tvs.model.prepare.Batches;
import io.tvs.model.prepare.Correction;
import io.tvs.model.prepare.Effects;
import io.tvs.model.prepare.Imputation;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.model.prepare.RowScale;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Makes a model of the members of model.json. */
public final class ModelReader {
  private ModelReader() {}

  /** Throws {@link InputException} if the members are damaged, or from a later release. */
  public static ModelParts read(JsonValue file) {
    if (file.find("format").filter(format -> ModelWriter.FORMAT.equals(format.value())).isEmpty()) {
      throw new InputException("this is not a tvs model");
    }
    int version = file.get("version").whole();
    if (version < 1 || version > ModelWriter.VERSION) {
      throw new InputException(
          "the model has format version "
              + version
              + ", but this release reads up to "
              + ModelWriter.VERSION
              + "; use a newer tvs");
    }
    return model(version < ModelWriter.VERSION ? Migration.toCurrent(file) : file);
  }

  private static ModelParts model(JsonValue root) {
    JsonValue reading = root.get("reading");
    JsonValue clusters = root.get("clusters");
    Map<String, String> provenance = new TreeMap<>();
    root.get("provenance").members().forEach((name, value) -> provenance.put(name, value.text()));
    return new ModelParts(
        input(root, reading),
        new RowScale(
            reading.get("negatives_as_zero").flag(),
            reading.get("ignored").wholes(),
            preprocessor(root),
            Optional.of(imputation(root.get("imputation")))),
        root.optional("batches").map(ModelReader::batches),
        projection(root.get("transform")),
        mixture(root.get("components")),
        root.optional("pinned").map(ModelReader::pins).orElse(Pins.NONE),
        new Naming(clusters.get("of_fitted").wholes(), clusters.get("names").texts()),
        familiarity(root.get("familiarity"), root),
        root.optional("training").map(summary -> training(summary, root)),
        root.get("structure_found").flag(),
        provenance);
  }

  private static ModelInput input(JsonValue root, JsonValue reading) {
    Map<String, List<String>> categories = new LinkedHashMap<>();
    root.get("categories")
        .members()
        .forEach((name, levels) -> categories.put(name, levels.texts()));
    return new ModelInput(
        root.get("features").texts(),
        reading.get("unnamed_features").whole(),
        categories,
        new Reading(
            reading.optional("layer").map(JsonValue::text),
            reading.get("missing_codes").items().stream().map(ModelReader::parsed).toList(),
            named(reading.get("missing"), Missing.values())),
        reading.get("logged").flag());
  }

  /** A code for missing values may be infinite, and so is written as text. */
  static double parsed(JsonValue number) {
    try {
      return Double.parseDouble(number.text());
    } catch (NumberFormatException e) {
      throw new InputException(number.place() + " must hold numbers", e);
    }
  }

  private static <E extends Enum<E>> E named(JsonValue id, E[] constants) {
    return Stream.of(constants)
        .filter(known -> known.name().equalsIgnoreCase(id.text().replace('-', '_')))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    id.place()
                        + " must be one of "
                        + Arrays.toString(constants).toLowerCase(Locale.ROOT)));
  }

  private static Preprocessor preprocessor(JsonValue owner) {
    JsonValue members = owner.get("preprocessing");
    return new Preprocessor(
        named(members.get("kind"), Preprocessing.values()),
        members.get("mean").numbers(),
        members.get("scale").numbers(),
        members.get("total").number(),
        members.optional("cofactor").map(JsonValue::numbers).orElse(new double[0]),
        members.optional("centre").map(JsonValue::numbers).orElse(new double[0]));
  }

  private static Imputation imputation(JsonValue members) {
    if (members.find("floors").isPresent()) {
      return new Imputation.Floors(members.get("floors").numbers());
    }
    int[] features = members.get("features").wholes();
    return new Imputation.Factors(
        features,
        members.get("centre").numbers(),
        members.get("noise").numbers(),
        matrix(members.get("loadings"), features.length));
  }

  private static Batches batches(JsonValue members) {
    return new Batches(
        new Effects(
            named(members.get("correction"), Correction.values()),
            members.get("groupings").items().stream()
                .map(
                    one ->
                        new Effects.Grouping(
                            one.get("column").text(),
                            one.get("names").texts(),
                            matrix(one.get("adjustments"))))
                .toList(),
            members.get("covariates").items().stream()
                .map(
                    one ->
                        new Effects.Covariate(
                            one.get("column").text(),
                            one.get("low").number(),
                            one.get("high").number(),
                            one.get("slopes").numbers()))
                .toList()),
        matrix(members.get("means")));
  }

  private static Projection projection(JsonValue members) {
    return new Projection(
        members.get("inputs").wholes(),
        members.get("origin").numbers(),
        members.get("scale").numbers(),
        Arrays.stream(members.get("limit").numbers())
            .map(limit -> limit == Double.MAX_VALUE ? Double.POSITIVE_INFINITY : limit)
            .toArray(),
        members.get("weights").value() == null
            ? Optional.empty()
            : Optional.of(matrix(members.get("weights"))));
  }

  private static ClusterMixture mixture(JsonValue members) {
    return new ClusterMixture(
        matrix(members.get("means")),
        members.get("variances").numbers(),
        members.get("shares").numbers(),
        members.get("fitted_clusters").wholes(),
        members.get("size_aware").flag(),
        members.get("temperature").number(),
        members.get("reliability").number());
  }

  private static Pins pins(JsonValue members) {
    Map<Long, Integer> pinned = new TreeMap<>();
    members
        .members()
        .forEach(
            (hash, cluster) -> {
              if (!hash.matches("[0-9a-f]{16}")) {
                throw new InputException(
                    "a name in /pinned is not a fingerprint of 16 hexadecimal digits");
              }
              pinned.put(HexFormat.fromHexDigitsToLong(hash), cluster.whole());
            });
    return new Pins(pinned);
  }

  private static Familiarity familiarity(JsonValue known, JsonValue root) {
    JsonValue owner = known.find("features").isPresent() ? known : root;
    return new Familiarity(
        owner.get("features").texts(),
        preprocessor(owner),
        known.get("watched").wholes(),
        matrix(known.get("means")),
        known.get("spreads").numbers(),
        known.get("least").numbers(),
        known.get("most").numbers(),
        known.get("reach").numbers());
  }

  private static TrainingSummary training(JsonValue summary, JsonValue root) {
    JsonValue owner = summary.find("features").isPresent() ? summary : root;
    Matrix means = matrix(summary.get("means"));
    return new TrainingSummary(
        owner.get("features").texts(),
        preprocessor(owner),
        summary.get("columns").wholes(),
        means,
        summary.get("sizes").wholes(),
        summary.get("spreads").numbers(),
        matrix(summary.get("axes"), means.columns()),
        summary.get("usual").number(),
        summary.get("limit").number());
  }

  /** Reads a matrix that may have no row. */
  private static Matrix matrix(JsonValue rows, int columns) {
    return rows.items().isEmpty() ? Matrix.zeros(0, columns) : matrix(rows);
  }

  static Matrix matrix(JsonValue rows) {
    return Matrix.of(rows.items().stream().map(JsonValue::numbers).toArray(double[][]::new));
  }
}
