package io.tvs.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A {@link Model} whose features are matched, once, to the columns of the rows that will come. It
 * suits a service that labels one sample at a time. Instances are immutable, and any number of
 * threads may use one.
 *
 * <pre>{@code
 * Predictor predictor = model.predictor(featureNames);
 * int cluster = predictor.predict(sample).labels()[0];
 * }</pre>
 */
public final class Predictor {
  /** With fewer of the watched features than this share, the limits would not hold. */
  private static final double WATCHED = 0.8;

  final Model model;
  final Matched matched;
  final Optional<Matched> watched;
  final ProjectionMap projection;
  private final Dataset columns;
  private final int width;

  /** Takes the features of some data, and none of their values. */
  Predictor(Model model, Dataset data, boolean fill) {
    if (data.isDocuments() && model.preprocessor().kind() != Preprocessing.TFIDF) {
      throw new InputException("the data are text, but the model was not fitted to text");
    }
    this.model = model;
    columns = data;
    width = data.features();
    matched = new Matched(data, model.features(), model.preprocessor(), fill);
    requireFeatures(data, fill);
    projection = new ProjectionMap(model.projection(), model.features().size());
    // The watched features are not adjusted for batches, so any batch would look strange in them.
    watched =
        model
            .familiarity()
            .filter(known -> model.batches().isEmpty())
            .map(known -> new Matched(data, known.features(), known.preprocessor(), true))
            .filter(
                read ->
                    read.absent()
                        <= (1 - WATCHED) * model.familiarity().orElseThrow().features().size());
  }

  /**
   * Makes ready to label a whole data set, with what it says of its categories and missing values.
   */
  static PredictionRun run(Model model, Dataset asRead, boolean fillAsked) {
    boolean declared =
        asRead.gaps().isPresent()
            && (model.imputation().isPresent() || asRead.gaps().get() != Gaps.RANDOM);
    Dataset given = declared ? asRead.withMatrix(asRead.observed()) : asRead;
    if (given.gaps().equals(Optional.of(Gaps.LOW))
        && !(model.imputation().orElse(null) instanceof Imputation.Floors)) {
      throw new InputException(
          Message.of(
              Setting.MISSING.is("low"),
              ": the model was not fitted with missing values below detection, and so knows no"
                  + " limit of detection; fit it with ",
              Setting.MISSING.is("low")));
    }
    List<String> warnings = new ArrayList<>();
    Dataset data = model.categories().isEmpty() ? given : Levels.conform(given, model, warnings);
    Predictor predictor = new Predictor(model, data, fillAsked || declared);
    if (predictor.matched.absent() > 0) {
      warnings.add(
          "The data "
              + Message.of(predictor.matched.match().shortfall(data.sampleIds(), Setting.TRANSPOSE))
              + ". Each was given its mean in the training data.");
    }
    return new PredictionRun(predictor, data, warnings);
  }

  /** Returns a predictor that fills missing values, as {@link Model#predictFillingGaps} does. */
  public Predictor fillingMissing() {
    return new Predictor(model, columns, true);
  }

  /**
   * Labels one sample, whose values are in the order of the names that this predictor was made for.
   *
   * @throws InputException as {@link #predict(DataMatrix)} does
   */
  public Prediction predict(double... sample) {
    return predict(Matrix.wrap(1, sample.length, sample));
  }

  /**
   * Labels some samples as {@link Model#predict} would, and names them s1, s2….
   *
   * @throws InputException if the rows have another width, or the model cannot use one of their
   *     values
   */
  public Prediction predict(DataMatrix samples) {
    return predict(Dataset.of(samples));
  }

  /**
   * As {@link #predict(DataMatrix)}, with the samples' ids, batches and covariates. The features
   * are taken by place.
   */
  public Prediction predict(Dataset samples) {
    RowPasses.requireEqual("values in a sample", samples.features(), width);
    return new PredictionRun(this, samples, new ArrayList<>()).prediction();
  }

  private void requireFeatures(Dataset data, boolean fill) {
    String fitted = model.provenance().get("unnamed_features");
    if (!data.namesFeatures() && fitted != null && !fitted.equals(Integer.toString(width))) {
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
    if (absent > 0 && !(fill && few)) {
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
