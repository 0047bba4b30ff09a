package io.tvs.core.split;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Representation;
import io.tvs.core.embedding.Embeddings;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.noise.CorrelatedNoise;
import io.tvs.core.noise.IndependentNoise;
import io.tvs.core.noise.Weighting;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the runners-up to show beside the answer. */
final class Views {
  /** A partition that agrees more than this with one already shown is no news. */
  private static final double SAME = 0.6;

  /** Near copies fill the places that are left, unless they agree more than this. */
  private static final double COPY = 0.9;

  private Views() {}

  static List<MethodResult.Alternative> of(
      MethodRequest request, Embeddings embeddings, List<Start> runnersUp) {
    if (request.views() == 1) {
      return List.of();
    }
    Sketch sketch = embeddings.sketch();
    List<Start> ranked = new ArrayList<>(runnersUp);
    if (ranked.get(0).noise() instanceof CorrelatedNoise) {
      ranked.add(Math.min(ranked.size(), 2), beneath(request, embeddings, ranked.get(0)));
    }
    List<Start> shown = new ArrayList<>(ranked.subList(0, 1));
    for (double limit : new double[] {SAME, COPY}) {
      for (Start next : ranked) {
        // Under independent noise two real structures agree little, so a near
        // copy is only an error.
        double most = next.noise() instanceof IndependentNoise ? SAME : limit;
        if (shown.size() < request.views()
            && shown.stream()
                .allMatch(
                    known -> Scores.adjustedRand(known.partition(), next.partition()) < most)) {
          shown.add(next);
        }
      }
    }
    return shown.stream().skip(1).map(start -> view(request, sketch, start)).toList();
  }

  /** Where one structure leads every pilot, a second shows only once the first is taken out. */
  private static Start beneath(MethodRequest request, Embeddings embeddings, Start answer) {
    Matrix rest = embeddings.components(Normalisation.PLAIN).scores().copy();
    double[][] centres = Points.centres(rest, answer.partition());
    Arrays.setAll(
        rest.values(),
        e ->
            rest.values()[e]
                - centres[answer.partition().label(e / rest.columns())][e % rest.columns()]);
    Partition found =
        KMeans.fit(rest, request.clusters(), KMeans.STARTS, request.seed().split("beneath"));
    Weighting weighting = answer.noise().fit(embeddings.sketch(), found, request.context());
    return new Start(
        "k-means on what the answer leaves",
        KMeans.improve(weighting.representation().factor(weighting.shortlist().features()), found),
        answer.noise());
  }

  private static MethodResult.Alternative view(MethodRequest request, Sketch sketch, Start start) {
    Context context = request.context();
    context.progress("views", 0, 1);
    Weighting weighting = start.noise().fit(sketch, start.partition(), context);
    int[] features = weighting.shortlist().features();
    Representation data = weighting.representation();
    double[] effects =
        Scores.effectSizes(
            data.values().clusterSums(start.partition(), context.workers()),
            data.moments(),
            start.partition());
    Partition lifted =
        sketch.isWhole()
            ? start.partition()
            : sketch.lift(
                start.partition(),
                sketch.reduce(weighting.space(), start.partition(), context, request.seed()),
                context.workers());
    return new MethodResult.Alternative(
        start.origin(),
        lifted,
        Vectors.pick(features, Vectors.descending(Vectors.pick(effects, features))));
  }
}
