package io.tvs.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What came of the guides, the budget of features and the resampling, where they were asked for.
 *
 * @param guideAccuracy the leave-one-out accuracy on the guides
 * @param panel the features that the model reads, if it has a budget
 */
public record Steering(
    OptionalDouble guideAccuracy, List<PanelStep> panel, Optional<Stability> stability) {
  /** That of a fit with none of them. */
  public static final Steering NONE =
      new Steering(OptionalDouble.empty(), List.of(), Optional.empty());

  public Steering {
    panel = List.copyOf(panel);
  }
}
