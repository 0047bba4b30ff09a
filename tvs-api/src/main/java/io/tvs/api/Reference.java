package io.tvs.api;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * All that a model.json holds: a model, and what carries it to data that are unlike its own.
 *
 * @param training what finds groups of an unseen type, and labels from a part of the features.
 *     Files of formats 1 to 3 lack it
 */
public record Reference(Model model, Optional<TrainingSummary> training) {
  public Reference {
    if (training.isPresent()) {
      TrainingSummary summary = training.get();
      RowPasses.requireEqual(
          "summarised clusters", summary.sizes().length, model.centres().clusters());
      int[] inputs = model.projection().inputs();
      int[] columns = summary.columns();
      if (summary.preprocessor().kind() != model.preprocessor().kind()
          || columns.length < inputs.length
          || IntStream.range(0, inputs.length)
              .anyMatch(
                  j ->
                      !summary
                          .features()
                          .get(columns[j])
                          .equals(model.features().get(inputs[j])))) {
        throw new InputException(
            "the summary of the training data is not of the model's own inputs");
      }
    }
  }

  /** Returns a model with no summary of its training data. */
  public static Reference of(Model model) {
    return new Reference(model, Optional.empty());
  }
}
