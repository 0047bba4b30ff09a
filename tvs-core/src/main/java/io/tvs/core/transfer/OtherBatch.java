package io.tvs.core.transfer;

import io.tvs.api.Model;
import java.util.Arrays;

/** The limits for single samples of a batch that is known to differ from the training data. */
final class OtherBatch {
  /**
   * A sample may be three times as far from its cluster as otherwise. The limits are of squares.
   */
  private static final double SLACK = 9;

  private OtherBatch() {}

  static Model allowedFor(Model model) {
    return new Model(
        model.features(),
        model.preprocessor(),
        model.projection(),
        model.centres(),
        model.pinned(),
        model.provenance(),
        model
            .familiarity()
            .map(
                known ->
                    ReducedModel.withLimits(
                        known,
                        SLACK,
                        Arrays.stream(known.reach()).map(reach -> SLACK * reach).toArray())),
        model.batches(),
        model.categories(),
        model.names(),
        model.imputation());
  }
}
