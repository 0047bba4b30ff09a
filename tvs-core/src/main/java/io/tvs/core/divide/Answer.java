package io.tvs.core.divide;

import io.tvs.api.Matrix;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.prepare.Prepared;
import io.tvs.core.prepare.RetainedSamples;
import io.tvs.core.run.Run;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The clusters of the kept samples, before any verdict on them.
 *
 * @param request the values, with the K that was given or chosen
 * @param count the case for K, if it was chosen
 * @param points the kept samples in the result's projection
 * @param source how the clusters were made
 * @param supported how many clusters the data hold, if gaps explain them
 */
public record Answer(
    Prepared values,
    MethodRequest request,
    Optional<ClusterCount> count,
    MethodResult found,
    Matrix points,
    Branch tree,
    Proof proof,
    Source source,
    OptionalInt supported) {

  /** How the clusters were made. */
  public enum Source {
    /** By the method, in one split. */
    METHOD,
    /** By several splits, or by gaps alone. */
    DIVISION
  }

  /** Cuts a tree to K clusters or, if K is free, to as many as the data support. */
  public static Answer cut(Tree tree, Run run) {
    if (!tree.isFlat()) {
      return run.timed("cut", () -> TreeCutter.cut(tree, run));
    }
    FirstSplit first = tree.first().orElseThrow();
    return new Answer(
        tree.values(),
        first.request(),
        first.count(),
        first.found(),
        first.points(),
        Branch.of(tree.divider().root(), first.found().partition()),
        first.proof(Optional.empty()),
        Source.METHOD,
        tree.supported());
  }

  public RetainedSamples kept() {
    return values.kept();
  }
}
