package io.tvs.model.prepare;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;

/**
 * How a model discounts batches and covariates, on the inputs of its projection.
 *
 * @param means a row for each fitted cluster, after adjustment. A new batch is brought to these
 */
public record Batches(Effects effects, Matrix means) {
  public Batches {
    for (Effects.Grouping grouping : effects.groupings()) {
      InputException.requireEqual(
          "adjusted features", grouping.adjustments().columns(), means.columns());
    }
    for (Effects.Covariate covariate : effects.covariates()) {
      InputException.requireEqual("adjusted features", covariate.slopes().length, means.columns());
    }
  }

  /** Returns the rule for some of the inputs. */
  public Batches restrictedTo(int[] inputs) {
    return new Batches(effects.restrictedTo(inputs), means.gatherColumns(inputs, Workers.serial()));
  }
}
