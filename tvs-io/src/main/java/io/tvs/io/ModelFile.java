package io.tvs.io;

import io.tvs.api.Batches;
import io.tvs.api.Centres;
import io.tvs.api.Familiarity;
import io.tvs.api.Imputation;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Preprocessing;
import io.tvs.api.Preprocessor;
import io.tvs.api.Projection;
import io.tvs.api.Reference;
import io.tvs.api.TrainingSummary;
import io.tvs.io.result.Json;
import io.tvs.io.result.JsonValue;
import io.tvs.io.source.Settings;
import io.tvs.io.source.Source;
import io.tvs.io.source.TextFile;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Saves and opens model.json, whose format docs/method/model-format.md describes. */
public final class ModelFile {
  /** The version that is written. Every earlier one can be read. */
  public static final int VERSION = 4;

  private static final String FORMAT = "tvs-model";

  private ModelFile() {}

  /** Writes a model as JSON. Every number is read back exactly. */
  public static void write(Model model, Writer out) throws IOException {
    writeReference(Reference.of(model), out);
  }

  /** As {@link #write}, with the summary of the training data. */
  public static void writeReference(Reference reference, Writer out) throws IOException {
    Model model = reference.model();
    Preprocessor preprocessor = model.preprocessor();
    Projection projection = model.projection();
    Centres centres = model.centres();
    Map<String, Integer> pinned = new TreeMap<>();
    model
        .pinned()
        .forEach(
            (fingerprint, cluster) -> pinned.put(HexFormat.of().toHexDigits(fingerprint), cluster));
    Map<String, Object> members =
        Json.object(
            "format",
            FORMAT,
            "version",
            VERSION,
            "provenance",
            new TreeMap<>(model.provenance()),
            "features",
            model.features(),
            "preprocessing",
            object(preprocessor),
            "transform",
            Json.object(
                "inputs",
                projection.inputs(),
                "origin",
                projection.origin(),
                "scale",
                projection.scale(),
                "limit",
                Arrays.stream(projection.limit())
                    .map(limit -> Math.min(limit, Double.MAX_VALUE))
                    .toArray(),
                "weights",
                projection.weights().map(ModelFile::rows)),
            "centres",
            Json.object(
                "means",
                rows(centres.means()),
                "shares",
                centres.shares(),
                "variance",
                centres.variance(),
                "size_aware",
                centres.sizeAware()),
            "pinned",
            pinned);
    model.familiarity().ifPresent(known -> members.put("familiarity", object(known, model)));
    model.batches().ifPresent(batches -> members.put("batches", object(batches)));
    model.imputation().ifPresent(imputation -> members.put("imputation", object(imputation)));
    if (!model.categories().isEmpty()) {
      members.put("categories", model.categories());
    }
    if (!model.names().isEmpty()) {
      members.put("names", model.names());
    }
    reference.training().ifPresent(summary -> members.put("training", object(summary, model)));
    Json.write(members, out);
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

  private static Map<String, Object> object(Batches batches) {
    return Json.object(
        "names",
        batches.names(),
        "correction",
        batches.correction().name().toLowerCase(Locale.ROOT),
        "adjustments",
        rows(batches.adjustments()),
        "means",
        rows(batches.means()),
        "groupings",
        batches.groupings().stream()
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
        batches.covariates().stream()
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

  private static Map<String, Object> object(Familiarity known, Model model) {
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

  private static Map<String, Object> object(TrainingSummary summary, Model model) {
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
      Map<String, Object> members, List<String> features, Preprocessor preprocessor, Model model) {
    if (!features.equals(model.features())) {
      members.putAll(Json.object("features", features, "preprocessing", object(preprocessor)));
    }
    return members;
  }

  /** Opens a model, or throws {@link InputException} if it is damaged or from a later release. */
  public static Model read(Path file) {
    return readReference(file).model();
  }

  /** As {@link #read(Path)}, from text. */
  public static Model read(Reader in) {
    return readReference(in).model();
  }

  /** As {@link #read(Path)}, with the summary of the training data if the file has one. */
  public static Reference readReference(Path file) {
    try (Reader in = TextFile.detect(Source.of(file), new Settings()).open()) {
      return readReference(in);
    } catch (InputException e) {
      throw e.at(file);
    } catch (IOException e) {
      throw Source.unreadable(file.toString(), e);
    }
  }

  /** As {@link #readReference(Path)}, from text. */
  public static Reference readReference(Reader in) {
    JsonValue root = JsonValue.parse(in);
    return new Reference(
        model(root), root.find("training").map(summary -> training(summary, root)));
  }

  private static TrainingSummary training(JsonValue summary, JsonValue root) {
    JsonValue owner = summary.find("features").isPresent() ? summary : root;
    Matrix means = matrix(summary.get("means"));
    return new TrainingSummary(
        features(owner),
        preprocessor(owner),
        wholes(summary.get("columns")),
        means,
        wholes(summary.get("sizes")),
        summary.get("spreads").numbers(),
        summary.get("axes").items().isEmpty()
            ? Matrix.zeros(0, means.columns())
            : matrix(summary.get("axes")),
        summary.get("usual").number(),
        summary.get("limit").number());
  }

  private static int[] wholes(JsonValue list) {
    return list.items().stream().mapToInt(JsonValue::whole).toArray();
  }

  private static Model model(JsonValue root) {
    if (!root.find("format").filter(format -> FORMAT.equals(format.value())).isPresent()) {
      throw new InputException("this is not a tvs model");
    }
    int version = root.get("version").whole();
    if (version < 1 || version > VERSION) {
      throw new InputException(
          "the model has format version "
              + version
              + ", but this release reads up to "
              + VERSION
              + "; use a newer tvs");
    }

    JsonValue transform = root.get("transform");
    JsonValue centres = root.get("centres");
    Map<Long, Integer> pinned = new TreeMap<>();
    root.get("pinned")
        .members()
        .forEach(
            (fingerprint, cluster) -> {
              if (!fingerprint.matches("[0-9a-f]{16}")) {
                throw new InputException(
                    "'" + Words.shorten(fingerprint) + "' in pinned is not a fingerprint");
              }
              pinned.put(HexFormat.fromHexDigitsToLong(fingerprint), cluster.whole());
            });
    Map<String, String> provenance = new TreeMap<>();
    root.get("provenance").members().forEach((name, value) -> provenance.put(name, value.text()));
    Map<String, List<String>> categories = new LinkedHashMap<>();
    root.find("categories")
        .ifPresent(
            all -> all.members().forEach((name, levels) -> categories.put(name, texts(levels))));
    JsonValue weights = transform.get("weights");
    Centres saved =
        new Centres(
            matrix(centres.get("means")),
            centres.get("shares").numbers(),
            centres.get("variance").number(),
            centres.get("size_aware").flag());
    Optional<Familiarity> familiarity =
        root.find("familiarity").map(known -> familiarity(known, root));
    return new Model(
        features(root),
        preprocessor(root),
        new Projection(
            wholes(transform.get("inputs")),
            transform.get("origin").numbers(),
            transform.get("scale").numbers(),
            transform.get("limit").numbers(),
            weights.value() == null ? Optional.empty() : Optional.of(matrix(weights))),
        familiarity.map(known -> known.mend(saved)).orElse(saved),
        pinned,
        provenance,
        familiarity,
        root.find("batches").map(ModelFile::batches),
        categories,
        root.find("names").map(ModelFile::texts).orElse(List.of()),
        root.find("imputation").map(ModelFile::imputation));
  }

  private static Batches batches(JsonValue members) {
    String kind = members.get("correction").text();
    List<String> names = texts(members.get("names"));
    Matrix means = matrix(members.get("means"));
    return new Batches(
        names,
        Stream.of(Batches.Correction.values())
            .filter(known -> known.name().equalsIgnoreCase(kind))
            .findFirst()
            .orElseThrow(
                () -> new InputException("unknown correction '" + Words.shorten(kind) + "'")),
        names.isEmpty() ? Matrix.zeros(0, means.columns()) : matrix(members.get("adjustments")),
        means,
        listed(members, "groupings")
            .map(
                one ->
                    new Batches.Grouping(
                        one.get("column").text(),
                        texts(one.get("names")),
                        matrix(one.get("adjustments"))))
            .toList(),
        listed(members, "covariates")
            .map(
                one ->
                    new Batches.Covariate(
                        one.get("column").text(),
                        one.get("low").number(),
                        one.get("high").number(),
                        one.get("slopes").numbers()))
            .toList());
  }

  private static Imputation imputation(JsonValue members) {
    return members.find("floors").isPresent()
        ? new Imputation.Floors(members.get("floors").numbers())
        : new Imputation.Factors(
            listed(members, "features").mapToInt(JsonValue::whole).toArray(),
            members.get("centre").numbers(),
            members.get("noise").numbers(),
            matrix(members.get("loadings")));
  }

  /** Returns the items of a list that earlier formats lack. */
  private static Stream<JsonValue> listed(JsonValue owner, String name) {
    return owner.find(name).stream().flatMap(list -> list.items().stream());
  }

  private static List<String> texts(JsonValue list) {
    return list.items().stream().map(JsonValue::text).toList();
  }

  private static List<String> features(JsonValue owner) {
    return texts(owner.get("features"));
  }

  private static Preprocessor preprocessor(JsonValue owner) {
    JsonValue members = owner.get("preprocessing");
    return new Preprocessor(
        Preprocessing.named(Words.shorten(members.get("kind").text())),
        members.get("mean").numbers(),
        members.get("scale").numbers(),
        members.get("total").number(),
        listed(members, "cofactor").mapToDouble(JsonValue::number).toArray(),
        listed(members, "centre").mapToDouble(JsonValue::number).toArray());
  }

  private static Familiarity familiarity(JsonValue known, JsonValue root) {
    JsonValue owner = known.find("features").isPresent() ? known : root;
    return new Familiarity(
        features(owner),
        preprocessor(owner),
        wholes(known.get("watched")),
        matrix(known.get("means")),
        known.get("spreads").numbers(),
        known.get("least").numbers(),
        known.get("most").numbers(),
        known.get("reach").numbers());
  }

  private static List<double[]> rows(Matrix matrix) {
    return IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toList();
  }

  private static Matrix matrix(JsonValue rows) {
    return Matrix.of(rows.items().stream().map(JsonValue::numbers).toArray(double[][]::new));
  }
}
