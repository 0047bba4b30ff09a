package io.tvs.io.read;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.Settings;
import io.tvs.io.matrix.Npy;
import io.tvs.io.matrix.Npz;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Source;
import io.tvs.io.source.Words;
import io.tvs.io.table.Categories;
import io.tvs.model.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The folder in which the R client hands over its data, since R alone can write no HDF5.
 *
 * <p>{@code x/} has the files of an unpacked .npz, dense or sparse, unless every feature is a
 * category. {@code tvs-names.json} has the {@code samples}, the {@code features} and the other
 * {@code columns}, each with its {@code name} and {@code levels}. {@code codes.npy} has a row for
 * each of those columns, with each sample's level from 1, or 0 if it is missing.
 */
final class NamedArrays {
  static final String NAMES = "tvs-names.json";

  private NamedArrays() {}

  static Dataset read(Path folder, ReadRequest options) throws IOException {
    JsonValue names;
    try (InputStream in = Files.newInputStream(folder.resolve(NAMES))) {
      names = JsonValue.parse(in);
    }
    List<String> samples = names.get("samples").texts();
    List<String> features = names.get("features").texts();
    Dataset data =
        Words.named(
            features.isEmpty() ? Matrix.zeros(samples.size(), 0) : matrix(folder.resolve("x")),
            samples,
            features);
    Map<String, List<String>> categories = new LinkedHashMap<>();
    for (Map.Entry<String, List<String>> column :
        columns(folder, names.get("columns").items()).entrySet()) {
      if (options.categorical().contains(column.getKey())
          || options.knownCategories().contains(column.getKey())) {
        categories.put(column.getKey(), column.getValue());
      } else {
        data = data.withMetadata(column.getKey(), column.getValue());
      }
    }
    return Categories.append(data, categories);
  }

  private static DataMatrix matrix(Path folder) throws IOException {
    return Npz.read(folder, List.of(folder.resolve("data.npy")), ReadRequest.of(Settings.NONE))
        .matrix();
  }

  private static Map<String, List<String>> columns(Path folder, List<JsonValue> described)
      throws IOException {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    if (described.isEmpty()) {
      return columns;
    }
    RowMatrix codes =
        RowMatrix.of(
            Npy.read(Source.of(folder.resolve("codes.npy")), ReadRequest.of(Settings.NONE))
                .matrix());
    double[] row = new double[codes.columns()];
    for (int c = 0; c < described.size(); c++) {
      List<String> levels = described.get(c).get("levels").texts();
      codes.readRow(c, row);
      columns.put(
          described.get(c).get("name").text(),
          Arrays.stream(row)
              .mapToObj(code -> code == 0 ? "" : levels.get((int) code - 1))
              .toList());
    }
    return columns;
  }
}
