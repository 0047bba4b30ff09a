package io.tvs.core.transfer;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Model;
import io.tvs.api.Preprocessing;
import io.tvs.api.Reference;
import io.tvs.api.Setting;
import io.tvs.api.TrainingSummary;
import io.tvs.api.Wording;
import io.tvs.api.internal.NameMatch;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.prepare.Listing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * New data as a model takes them, with the model that suits their features.
 *
 * @param data with any logarithm of counts undone
 * @param absent the features of the reference's own model that the data lack
 */
record Query(
    Dataset data, Model model, List<String> absent, List<String> warnings, List<String> notes) {
  static Query of(
      Dataset given,
      Reference reference,
      Transfer.Missing missing,
      Wording wording,
      LinearAlgebra.Kernels kernels) {
    Model model = reference.model();
    List<String> warnings = new ArrayList<>();
    boolean counts = model.preprocessor().kind().removesDepth();
    Optional<LoggedCounts> logged =
        counts ? LoggedCounts.recognise(given.observed()) : Optional.empty();
    if (counts && logged.isEmpty() && LoggedCounts.areUnexplained(given.observed())) {
      warnings.add(
          "The model was fitted to counts, but the values are small fractions, and may be on"
              + " another scale, such as logarithms. They were taken as counts.");
    }
    Dataset data =
        logged.map(reading -> given.withMatrix(reading.undo(given.observed()))).orElse(given);
    List<String> names = withEveryLevel(data, model);
    NameMatch match = new NameMatch(model.features(), names);
    List<String> absent = data.isDocuments() ? List.of() : match.absent();
    if (!absent.isEmpty() && canReduce(reference, data)) {
      TrainingSummary summary = reference.training().orElseThrow();
      Message shortfall = Message.of(match.shortfall(data.sampleIds(), Setting.TRANSPOSE));
      int[] inputs = model.projection().inputs();
      long lost = Arrays.stream(inputs).filter(f -> match.column(f) < 0).count();
      if (new NameMatch(summary.features(), names).found().length == 0) {
        throw new InputException(Message.of("the data ", shortfall));
      }
      if (lost > 0 && missing == Transfer.Missing.REFUSE) {
        throw new InputException(
            Message.of(
                "the data ",
                shortfall,
                "; ",
                Setting.MISSING.is("auto"),
                " labels them from the features that are there"));
      }
      ReducedModel reduced =
          ReducedModel.of(model, summary, names, shortfall, wording.firstCluster(), kernels);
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
  private static List<String> withEveryLevel(Dataset data, Model model) {
    Set<String> names = new LinkedHashSet<>(data.featureNames());
    data.categories()
        .keySet()
        .forEach(
            column ->
                model
                    .categories()
                    .getOrDefault(column, List.of())
                    .forEach(level -> names.add(Dataset.indicator(column, level))));
    return List.copyOf(names);
  }

  /**
   * The model's own rule stands without a summary, where a sample's shape needs all its features,
   * and for columns that have no names.
   */
  private static boolean canReduce(Reference reference, Dataset data) {
    Model model = reference.model();
    return reference.training().isPresent()
        && model.preprocessor().kind() != Preprocessing.PROFILE
        && (data.namesFeatures() || !model.provenance().containsKey("unnamed_features"));
  }
}
