package io.tvs.model.transfer;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Preprocessing;
import io.tvs.api.Setting;
import io.tvs.api.Wording;
import io.tvs.api.Workers;
import io.tvs.api.internal.Listing;
import io.tvs.api.internal.NameMatch;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.parts.TrainingSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * New data as a model takes them, with the model that suits their features.
 *
 * @param data read as the training data were, and with any logarithm of counts undone
 * @param absent the features of the saved model that the data lack
 */
record Query(
    Dataset data,
    ModelParts model,
    List<String> absent,
    List<String> warnings,
    List<String> notes) {
  static Query of(Dataset raw, ModelParts saved, Wording wording) {
    ModelParts model = saved;
    Dataset given = model.input().reader(raw.featureNames()).apply(raw);
    List<String> warnings = new ArrayList<>();
    if (model.scale().negativesAsZero()
        && Arrays.stream(given.matrix().moments(Workers.serial()).minimum())
            .anyMatch(least -> least < 0)) {
      warnings.add(
          "A count cannot be negative, so each negative value was taken as 0, as in the fit.");
    }
    boolean counts = model.preprocessor().kind().removesDepth() && !model.input().logged();
    List<double[]> rows = counts ? LoggedCounts.fractions(given.matrix()) : List.of();
    Optional<LoggedCounts> logged = LoggedCounts.recognise(rows);
    if (logged.isEmpty() && LoggedCounts.areUnexplained(rows)) {
      warnings.add(
          "The model was fitted to counts, but the values are small fractions, and may be on"
              + " another scale, such as logarithms. They were taken as counts.");
    }
    Dataset data =
        logged.map(reading -> given.withMatrix(reading.undo(given.matrix()))).orElse(given);
    List<String> names = withEveryLevel(data, model);
    NameMatch match = new NameMatch(model.features(), names);
    List<String> absent = data.isDocuments() ? List.of() : match.absent();
    if (!absent.isEmpty() && canReduce(model, data)) {
      TrainingSummary summary = model.training().orElseThrow();
      Message shortfall = Message.of(match.shortfall(data.sampleIds(), Setting.TRANSPOSE));
      int[] inputs = model.projection().inputs();
      long lost = Arrays.stream(inputs).filter(f -> match.column(f) < 0).count();
      if (new NameMatch(summary.features(), names).found().length == 0) {
        throw new InputException(Message.of("the data ", shortfall));
      }
      if (lost > 0 && !data.reading().missing().isImputed()) {
        throw new InputException(
            Message.of(
                "the data ",
                shortfall,
                "; ",
                Setting.MISSING.is("auto"),
                " labels them from the features that are there"));
      }
      ReducedModel reduced =
          ReducedModel.of(model, summary, names, shortfall, wording.firstCluster(), Kernels.JAVA);
      warnings.add(
          "The data "
              + shortfall.in(wording)
              + ". "
              + (lost == 0
                  ? "None of those tells the clusters apart."
                  : "They lack "
                      + lost
                      + " of the "
                      + inputs.length
                      + " that tell the clusters apart, so the labels rest on the others, and are"
                      + " less sure."));
      if (!reduced.confused().isEmpty()) {
        warnings.add(
            "Pairs of clusters that the features left cannot tell apart "
                + Listing.counted(reduced.confused())
                + ".");
      }
      model = reduced.model();
    }
    return new Query(
        data, model, absent, warnings, logged.map(LoggedCounts::account).stream().toList());
  }

  /** A level that no new sample has is a feature of zeros, and is not absent. */
  private static List<String> withEveryLevel(Dataset data, ModelParts model) {
    if (data.categories().isEmpty()) {
      return data.featureNames();
    }
    Set<String> names = new LinkedHashSet<>(data.featureNames());
    data.categories()
        .keySet()
        .forEach(
            column ->
                model
                    .input()
                    .categories()
                    .getOrDefault(column, List.of())
                    .forEach(level -> names.add(Dataset.indicator(column, level))));
    return List.copyOf(names);
  }

  /**
   * The model's own rule stands without a summary, where a sample's shape needs all its features,
   * and for columns that have no names.
   */
  private static boolean canReduce(ModelParts model, Dataset data) {
    return model.training().isPresent()
        && model.preprocessor().kind() != Preprocessing.PROFILE
        && (data.namesFeatures() || model.input().unnamedWidth() == 0);
  }
}
