package io.tvs.core.assess;

import com.google.common.base.Suppliers;
import io.tvs.api.DataMatrix;
import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.Noise;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Jitter;
import io.tvs.core.noise.CorrelatedNoise;
import io.tvs.core.noise.IndependentNoise;
import io.tvs.core.noise.NoiseModel;
import io.tvs.core.propose.density.GapTest;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.GroupSampler;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The rows of some clusters, with the steps of some discrete features blurred. */
final class BlurredSample {
  private final int[] some;
  private final Labels clusters;
  private final Context context;

  /**
   * The spaces in which a gap may still show, the cheapest first. Each is made when first needed.
   */
  private final List<Supplier<Space>> spaces = new ArrayList<>();

  private record Space(Matrix scores, Optional<Matrix> heldOut) {}

  /** Takes the clusters, from 0, in increasing order, and each column's step or 0. */
  BlurredSample(EvaluationSample sample, int[] some, double[] steps, Answer answer) {
    this.some = some;
    GroupSampler sampler = answer.sampler();
    context = sampler.context();
    Workers workers = context.workers();
    Seed seed = sampler.request().seed().split("blurred");
    int[] places =
        Arrays.stream(sample.clusters().toArray()).map(c -> Arrays.binarySearch(some, c)).toArray();
    int[] rows = IntStream.range(0, places.length).filter(s -> places[s] >= 0).toArray();
    clusters = new Labels(Vectors.pick(places, rows), some.length);
    DataMatrix data = RowSubset.of(sample.sketch().data(), rows);
    Supplier<Embedding> embedding =
        Suppliers.memoize(
            () ->
                new Embedding(
                    Jitter.of(Sketch.whole(data, data.moments(workers)), steps, seed, workers),
                    sampler.request().preprocessing(),
                    some.length,
                    seed,
                    context));
    Supplier<Matrix> scores =
        () ->
            embedding
                .get()
                .components(EvaluationSample.table(embedding.get(), answer.found()))
                .scores();
    NoiseModel noise =
        answer.found().noise().filter(kind -> kind != Noise.INDEPENDENT).isPresent()
            ? new CorrelatedNoise()
            : new IndependentNoise(Optional.empty());
    sample
        .map()
        .ifPresent(
            map ->
                spaces.add(
                    Suppliers.memoize(
                        () ->
                            new Space(
                                map.apply(Jitter.view(data, steps, seed), workers),
                                Optional.empty()))));
    spaces.add(() -> new Space(scores.get(), Optional.empty()));
    spaces.add(
        Suppliers.memoize(
            () ->
                new Space(
                    scores.get(),
                    EvaluationSample.numbered(
                        noise.heldOut(embedding.get().sketch(), clusters.partition(), context),
                        clusters))));
  }

  /** Returns what is left of a gap, in the first space that still shows it or else in the last. */
  Gap retest(Gap gap) {
    Gap left = GapVerdict.atMost(gap, 0);
    for (int s = 0; s < spaces.size() && !left.distinct(); s++) {
      Space space = spaces.get(s).get();
      left =
          GapVerdict.atMost(
              gap,
              GapTest.evidence(
                  space.scores,
                  space.heldOut,
                  clusters,
                  Arrays.binarySearch(some, gap.first() - 1),
                  Arrays.binarySearch(some, gap.second() - 1),
                  context.kernels()));
    }
    return left;
  }
}
