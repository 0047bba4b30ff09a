package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.api.Marker;
import io.tvs.io.source.Source;
import io.tvs.model.json.Json;
import io.tvs.model.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;

/**
 * Saves and opens a {@link TvsModel}. What grows with the features goes in data/, since Spark
 * cannot read back a Param of many megabytes. In format 1 there is no data/, and the Params hold it
 * all. Format 2 has none of the {@link Findings#FILES}, and format 3 has no notes.
 */
final class SavedModel {
  private static final int VERSION = 4;
  private static final String MODEL = "data/model.json";
  private static final String FIT = "data/fit.json";

  private SavedModel() {}

  static MLWriter writer(TvsModel model) {
    return new MLWriter() {
      @Override
      public void saveImpl(String path) {
        TvsModel light = model.copy(ParamMap.empty());
        light.clear(light.modelFile());
        light.clear(light.featureNames());
        light.clear(light.selectedFeatures());
        light.clear(light.warnings());
        FeatureNames names = model.names();
        try {
          light.paramsWriter().session(sparkSession()).save(path);
          Path folder = new Path(path);
          FileSystem files = folder.getFileSystem(sc().hadoopConfiguration());
          Storage.write(files, new Path(folder, MODEL), file -> file.write(model.getModelFile()));
          for (Map.Entry<String, String> text : model.findings().files().entrySet()) {
            Storage.write(
                files,
                new Path(folder, "data/" + text.getKey()),
                file -> file.write(text.getValue()));
          }
          Storage.write(
              files,
              new Path(folder, FIT),
              file ->
                  Json.write(
                      Json.object(
                          "version",
                          VERSION,
                          "width",
                          names.width(),
                          "names",
                          names.given(),
                          "selected",
                          List.of(model.getSelectedFeatures()),
                          "warnings",
                          List.of(model.getWarnings()),
                          "notes",
                          model.findings().notes(),
                          "files",
                          Findings.FILES.stream()
                              .filter(model.findings().files()::containsKey)
                              .toList(),
                          "markers",
                          model.findings().markers().stream().map(SavedModel::object).toList()),
                      file));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  static MLReader<TvsModel> reader() {
    return new MLReader<>() {
      @Override
      public TvsModel load(String path) {
        DefaultParamsReader<TvsModel> params = new DefaultParamsReader<>();
        params.session(sparkSession());
        TvsModel model = params.load(path);
        try {
          if (!model.isSet(model.modelFile())) {
            Path folder = new Path(path);
            restore(model, folder.getFileSystem(sc().hadoopConfiguration()), folder);
          }
          return model.withFactsOfModelFile();
        } catch (InputException e) {
          throw new InputException(path + ": " + e.getMessage(), e);
        } catch (IOException e) {
          throw Source.unreadable(path + "/data", e);
        }
      }
    };
  }

  private static void restore(TvsModel model, FileSystem files, Path folder) throws IOException {
    JsonValue fit = JsonValue.parse(new StringReader(text(files, new Path(folder, FIT))));
    int version = fit.get("version").whole();
    if (version > VERSION) {
      throw new InputException(
          "the stage has format version "
              + version
              + ", but this release reads up to "
              + VERSION
              + "; use a newer tvs");
    }
    Map<String, String> results = new HashMap<>();
    for (String name : Findings.FILES) {
      if (version >= 3 && texts(fit.get("files")).contains(name)) {
        results.put(name, text(files, new Path(folder, "data/" + name)));
      }
    }
    model.learn(
        text(files, new Path(folder, MODEL)),
        new FeatureNames(fit.get("width").whole(), texts(fit.get("names"))),
        texts(fit.get("selected")),
        texts(fit.get("warnings")),
        new Findings(
            fit.get("markers").items().stream().map(saved -> marker(saved, version)).toList(),
            version >= 4 ? texts(fit.get("notes")) : List.of(),
            results));
  }

  private static String text(FileSystem files, Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static List<String> texts(JsonValue list) {
    return list.items().stream().map(JsonValue::text).toList();
  }

  private static Map<String, Object> object(Marker marker) {
    return Json.object(
        "cluster",
        marker.cluster(),
        "feature",
        marker.feature(),
        "level",
        marker.level(),
        "column",
        marker.column(),
        "inside",
        marker.inside(),
        "outside",
        marker.outside(),
        "effect_size",
        marker.effectSize(),
        "auc",
        marker.auc(),
        "share_inside",
        marker.shareInside(),
        "share_outside",
        marker.shareOutside());
  }

  private static Marker marker(JsonValue saved, int version) {
    ToDoubleFunction<String> number =
        name -> saved.get(name).value() == null ? Double.NaN : saved.get(name).number();
    return new Marker(
        saved.get("cluster").whole(),
        saved.get("feature").text(),
        version < 3 ? "" : saved.get("level").text(),
        saved.get("column").whole(),
        number.applyAsDouble("inside"),
        number.applyAsDouble("outside"),
        number.applyAsDouble("effect_size"),
        number.applyAsDouble("auc"),
        number.applyAsDouble("share_inside"),
        number.applyAsDouble("share_outside"));
  }
}
