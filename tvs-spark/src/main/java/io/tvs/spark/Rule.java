package io.tvs.spark;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import io.tvs.io.ModelFile;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/** A model on its way to the executors. It travels as the text of its file. */
final class Rule implements Serializable {
  private static final long serialVersionUID = 1;

  private final String json;
  private final int[] columns;
  private transient volatile @Nullable Model parsed;

  /** {@code columns} gives the place in a vector of each of the model's features. */
  Rule(String json, int[] columns) {
    this.json = json;
    this.columns = columns;
  }

  /** Returns the rule of a model that names every feature, in order. */
  static Rule of(Model model) {
    return new Rule(json(model), IntStream.range(0, model.features().size()).toArray());
  }

  static String json(Model model) {
    StringWriter text = new StringWriter();
    try {
      ModelFile.write(model, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  Model model() {
    Model model = parsed;
    if (model == null) {
      model = ModelFile.read(new StringReader(json));
      parsed = model;
    }
    return model;
  }

  /** Returns the model's features of some whole rows, preprocessed. */
  DataMatrix prepare(RowMatrix block) {
    boolean whole =
        columns.length == block.columns()
            && IntStream.range(0, columns.length).allMatch(j -> columns[j] == j);
    return model()
        .preprocessor()
        .apply(whole ? block : block.gatherColumns(columns, Workers.serial()), Workers.serial());
  }

  Matrix project(DataMatrix prepared) {
    return model().projection().apply(prepared, Workers.serial());
  }

  /** Returns a row's cluster, numbered from 1, and the confidence in it. */
  double[] label(Vector vector) {
    double[] point = project(prepare(Blocks.matrix(List.of(vector)))).values();
    int cluster = model().assign(point);
    return new double[] {cluster + 1, model().centres().probabilities(point)[cluster]};
  }
}
