package io.tvs.core.choose;

import io.tvs.api.Gap;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.propose.density.GapTest;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.Guides;
import io.tvs.core.rows.Sample;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.Optional;

/**
 * A group as the pilots see it.
 *
 * @param embedding of a sketch of the sample
 * @param request the sketch, with the number of parts that is asked for
 * @param guides the known classes that steer the group's split, by row id
 */
public record GroupSample(
    Group group, Sample sample, Embedding embedding, MethodRequest request, Guides guides) {
  /** Returns the ids of the sketch's rows. */
  public int[] sketchIds() {
    return Vectors.pick(sample.ids(), embedding.sketch().rows());
  }

  /** Returns the proposal of a start on the sketch. */
  public Proposal proposal(Start start) {

    return new Proposal(
        group,
        Proposal.Source.PILOTS,
        start,
        sketchIds(),
        Vectors.ones(start.partition().samples()),
        embedding::sketch,
        () -> hasGaps(start));
  }

  private boolean hasGaps(Start start) {
    Context context = embedding.context();
    return GapTest.of(
            embedding.components(Normalisation.PLAIN).scores(),
            start.isBroad()
                ? Optional.empty()
                : start.noise().heldOut(embedding.sketch(), start.partition(), context),
            Labels.of(start.partition()),
            context.kernels())
        .stream()
        .allMatch(Gap::distinct);
  }

  /** Returns the same group, ready for partitions into some parts. */
  public GroupSample forParts(int parts) {
    embedding.sketch().holding(parts);
    return new GroupSample(
        group, sample, embedding.enoughFor(parts), request.withClusters(parts), guides);
  }
}
