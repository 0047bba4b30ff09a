package io.tvs.model.predict;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.PredictOptions;
import io.tvs.api.Prediction;
import io.tvs.api.Predictor;
import io.tvs.api.Preprocessing;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.api.internal.CategoryColumns;
import io.tvs.api.internal.FlagWarnings;
import io.tvs.model.parts.Familiarity;
import io.tvs.model.parts.ModelParts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * A model whose features are matched to the columns of some data. It labels each row by its own
 * values.
 */
public final class RowPredictor implements Predictor {
  /** With fewer of the watched features than this share, the limits would not hold. */
  private static final double WATCHED = 0.8;

  final ModelParts model;
  final Matched matched;
  final Optional<Matched> watched;
  final BiFunction<DataMatrix, Workers, Matrix> projection;

  /** The model's features that are further levels of a category, which is missing only once. */
  final BitSet further;

  private final UnaryOperator<Dataset> reader;
  private final int width;

  /** Takes the features of some data, and none of their values. */
  private RowPredictor(ModelParts model, Dataset data) {
    if (data.isDocuments() && model.preprocessor().kind() != Preprocessing.TFIDF) {
      throw new InputException("the data are text, but the model was not fitted to text");
    }
    this.model = model;
    width = data.features();
    further = CategoryColumns.further(model.features(), model.input().categories());
    reader = model.input().reader(data.featureNames());
    matched =
        new Matched(data, model.features(), model.preprocessor(), model.scale().negativesAsZero());
    requireFeatures(data);
    projection = model.projection().forWidth(model.features().size());
    Familiarity known = model.familiarity();
    // The watched features are not adjusted for batches, so any batch would look strange in them.
    watched =
        Optional.of(known)
            .filter(unused -> model.batches().isEmpty())
            .map(
                unused ->
                    known.preprocessor().kind().readsWholeRows()
                        ? matched
                        : new Matched(
                            data,
                            known.features(),
                            known.preprocessor(),
                            model.scale().negativesAsZero()))
            .filter(read -> read.absent() <= (1 - WATCHED) * known.features().size());
  }

  /** Returns the predictor of rows that have these features. */
  public static Predictor of(ModelParts model, List<String> featureNames) {
    return new RowPredictor(
        model, Dataset.of(Matrix.zeros(1, featureNames.size())).withFeatureNames(featureNames));
  }

  /**
   * Labels a whole data set that the model's {@linkplain io.tvs.model.parts.ModelInput#reader
   * reader} has read.
   */
  public static Placement place(
      ModelParts model, Dataset read, PredictOptions options, Workers workers) {
    List<String> warnings = new ArrayList<>();
    Dataset data = Levels.conform(read, model, warnings);
    RowPredictor predictor = new RowPredictor(model, data);
    if (predictor.matched.absent() > 0) {
      warnings.add(
          "The data "
              + Message.of(predictor.matched.match().shortfall(data.sampleIds(), Setting.TRANSPOSE))
                  .in(options.wording())
              + ". Each was given its mean in the training data.");
    }
    return new PredictionRun(predictor, data, options.probabilities(), warnings).place(workers);
  }

  @Override
  public Prediction predict(Dataset samples) {
    InputException.requireEqual("values in a sample", samples.features(), width);
    Placement placed =
        new PredictionRun(this, reader.apply(samples), false, new ArrayList<>())
            .place(Workers.serial());
    List<String> warnings = new ArrayList<>(placed.warnings());
    FlagWarnings.unfamiliar(samples.sampleIds(), placed.flags(), Flag.UNFAMILIAR)
        .ifPresent(warnings::add);
    return Prediction.of(
        samples.sampleIds(), placed.labels(), placed.confidence(), warnings, placed.flags());
  }

  private void requireFeatures(Dataset data) {
    int fitted = model.input().unnamedWidth();
    if (!data.namesFeatures() && fitted > 0 && fitted != width) {
      throw new InputException(
          "the data have "
              + width
              + " features and no names for them, but the model was fitted to "
              + fitted
              + "; columns can then only be matched by place, so the numbers must agree");
    }
    int absent = matched.absent();
    int[] inputs = model.projection().inputs();
    boolean few =
        2 * absent <= model.features().size()
            && 2 * Arrays.stream(inputs).filter(matched::lacks).count() <= inputs.length;
    if (absent > 0 && !(data.reading().missing().isImputed() && few)) {
      throw new InputException(
          Message.of(
              "the data ",
              Message.of(matched.match().shortfall(data.sampleIds(), Setting.TRANSPOSE)),
              few
                  ? Message.of(
                      "; ", Setting.MISSING.is("mean"), " fills them from the training data")
                  : absent < model.features().size()
                      ? Message.of(
                          "; that is too many for ", Setting.MISSING.is("mean"), " to fill")
                      : ""));
    }
  }
}
