package io.tvs.spark;

import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.api.Predictor;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import io.tvs.io.ModelFile;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model on its way to the executors, with the places of its features. It travels as the text of
 * its file.
 */
final class Rule implements Serializable {
  private static final long serialVersionUID = 1;

  private final String json;

  /** The model's own features, then the others that it watches and that the vectors have. */
  private final List<String> features;

  private final Picker picker;
  private transient volatile @Nullable Opened opened;

  /** Refuses vectors that lack a feature that the model reads. */
  Rule(Model model, FeatureNames names) {
    json = json(model);
    List<String> wanted =
        Stream.concat(
                model.features().stream(),
                model.familiarity().stream().flatMap(known -> known.features().stream()))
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
    int[] columns = Arrays.stream(places).filter(place -> place >= 0).toArray();
    features = names.at(columns);
    picker = new Picker(columns);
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
    return open().model();
  }

  /** Labels whole rows as {@code tvs predict} does. */
  Prediction predict(List<Sample> block) {
    return open().predictor().predict(pick(block));
  }

  /** Returns whole rows in the space of the model's centres. */
  Matrix project(List<Sample> block) {
    Workers serial = Workers.serial();
    RowMatrix values = pick(block);
    int own = model().features().size();
    DataMatrix read =
        own == features.size()
            ? values
            : values.gatherColumns(IntStream.range(0, own).toArray(), serial);
    return model().projection().apply(model().preprocessor().apply(read, serial), serial);
  }

  private RowMatrix pick(List<Sample> block) {
    return Blocks.matrix(block.stream().map(picker::apply).toList());
  }

  private Opened open() {
    Opened known = opened;
    if (known == null) {
      Model model = ModelFile.read(new StringReader(json));
      known = new Opened(model, model.predictor(features));
      opened = known;
    }
    return known;
  }

  private record Opened(Model model, Predictor predictor) {}
}
