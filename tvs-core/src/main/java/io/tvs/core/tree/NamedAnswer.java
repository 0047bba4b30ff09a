package io.tvs.core.tree;

import io.tvs.core.run.Run;
import io.tvs.model.parts.Naming;
import io.tvs.numerics.support.linear.Vectors;

/**
 * An answer before and after its clusters get their names, from the guides and then from the user.
 *
 * @param fitted the clusters of the fit, which are judged and which the model keeps
 * @param written those that are described: the same, unless some were given one name
 */
public record NamedAnswer(Answer fitted, Naming naming, Answer written) {
  /** Throws {@link io.tvs.api.InputException} if the user names a cluster that the fit lacks. */
  public static NamedAnswer of(Answer fitted, Run run) {
    int k = fitted.partition().clusters();
    Naming naming =
        fitted
            .values()
            .guides()
            .map(guides -> new Naming(Vectors.range(k), guides.clusterNames(fitted.partition())))
            .orElseGet(() -> Naming.blank(k))
            .renamed(run.settings().names(), run.wording());
    return new NamedAnswer(fitted, naming, naming.merges() ? fitted.merged(naming) : fitted);
  }
}
