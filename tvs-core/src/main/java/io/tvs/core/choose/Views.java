package io.tvs.core.choose;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Representation;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.noise.CorrelatedNoise;
import io.tvs.core.noise.IndependentNoise;
import io.tvs.core.noise.Weighting;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Centroids;
import io.tvs.numerics.support.partition.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Chooses the runners-up to show beside the answer. */
public final class Views {
  /** A partition that agrees more than this with one already shown is no news. */
  private static final double SAME = 0.6;

  /** Near copies fill the places that are left, unless they agree more than this. */
  private static final double COPY = 0.9;

  private Views() {}

  /**
   * Returns up to {@code count} − 1 alternatives to the first of some starts.
   *
   * @param extension labels every row by a start
   */
  public static List<MethodResult.Alternative> of(
      int count,
      Embedding embedding,
      Supplier<List<Start>> starts,
      Function<Start, Partition> extension) {
    if (count == 1) {
      return List.of();
    }
    List<Start> ranked = new ArrayList<>(starts.get());
    if (ranked.get(0).noise() instanceof CorrelatedNoise) {
      ranked.add(Math.min(ranked.size(), 2), beneath(embedding, ranked.get(0)));
    }
    List<Start> shown = new ArrayList<>(ranked.subList(0, 1));
    for (double limit : new double[] {SAME, COPY}) {
      for (Start next : ranked) {
        // Under independent noise two real structures agree little, so a near
        // copy is only an error.
        double most = next.noise() instanceof IndependentNoise ? SAME : limit;
        if (shown.size() < count
            && shown.stream()
                .allMatch(
                    known -> Scores.adjustedRand(known.partition(), next.partition()) < most)) {
          shown.add(next);
        }
      }
    }
    return shown.stream().skip(1).map(start -> view(start, embedding, extension)).toList();
  }

  /** Where one structure leads every pilot, a second shows only once the first is taken out. */
  private static Start beneath(Embedding embedding, Start answer) {
    Matrix rest =
        Centroids.residuals(embedding.components(Normalisation.PLAIN).scores(), answer.partition());
    Partition found =
        KMeans.fit(
            rest, answer.partition().clusters(), KMeans.STARTS, embedding.seed().split("beneath"));
    return new Start(
        "k-means on what the answer leaves",
        answer.noise().fit(embedding.sketch(), found, embedding.context()).improve(found),
        answer.noise());
  }

  private static MethodResult.Alternative view(
      Start start, Embedding embedding, Function<Start, Partition> extension) {
    Context context = embedding.context();
    context.progress("views", 0, 1);
    Weighting weighting = start.noise().fit(embedding.sketch(), start.partition(), context);
    int[] features = weighting.shortlist().features();
    Representation data = weighting.spaces().given(start.partition());
    double[] effects =
        PartSums.of(data.values(), data.moments(), Labels.of(start.partition()), context.workers())
            .effectSizes();
    return new MethodResult.Alternative(
        start.origin(),
        extension.apply(start),
        Vectors.pick(features, Vectors.descending(Vectors.pick(effects, features))));
  }
}
