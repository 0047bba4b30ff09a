package io.tvs.core.noise;

import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Representation;
import io.tvs.core.paper.transform.Untransformed;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.core.propose.sparse.SparseSearch;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Optional;

/**
 * The paper's model: features vary independently, so every one that follows the clusters adds to
 * what is known. Each is clipped, and put in units of its own noise.
 */
public final class IndependentNoise implements NoiseModel {
  private static final double SURE = 0.99;

  private final Optional<SparseSearch> search;

  /**
   * A search of the same samples, if there was one, has already weighed its partitions' features.
   */
  public IndependentNoise(Optional<SparseSearch> search) {
    this.search = search;
  }

  @Override
  public Noise kind() {
    return Noise.INDEPENDENT;
  }

  @Override
  public Weighting fit(Sketch samples, Partition partition, PartSums sums, Context context) {
    Shortlist shortlist =
        search
            .filter(done -> sums.samples() == partition.samples())
            .flatMap(
                done ->
                    done.ranked().stream()
                        .filter(scored -> scored.partition().equals(partition))
                        .findFirst()
                        .map(
                            scored ->
                                Shortlist.of(scored, done.screen(), samples.data().columns())))
            .orElseGet(() -> Shortlist.of(sums).varyingIn(samples));
    return Weighting.of(
        shortlist,
        samples,
        current -> inUnitsOfNoise(shortlist, samples, current, context.workers()));
  }

  /**
   * All the rows show faint features that a sketch cannot, and clear those that passed by chance.
   */
  @Override
  public Optional<Projection> spaceForAllRows(
      Weighting ofSketch, Sketch samples, Partition partition, Context context) {
    Shortlist own = ofSketch.shortlist();
    // A doubtful feature that helped to label the rows would then seem to follow them.
    int[] sure = Arrays.stream(own.features()).filter(j -> own.inclusion()[j] > SURE).toArray();
    return samples.isWhole()
        ? Optional.empty()
        : Optional.of(
            ofSketch
                .spaces()
                .given(partition)
                .projection(2 * sure.length > own.features().length ? sure : own.features()));
  }

  private static Representation inUnitsOfNoise(
      Shortlist shortlist, Sketch samples, Partition partition, Workers workers) {
    Projection whole = shortlist.space(samples.data(), partition, workers);
    return new Untransformed(
        samples.data(),
        samples.moments(),
        selected -> {
          int[] places = shortlist.places(selected);
          return new Projection(
              selected,
              Vectors.pick(whole.origin(), places),
              Vectors.pick(whole.scale(), places),
              Vectors.pick(whole.limit(), places),
              Optional.empty());
        },
        workers);
  }
}
