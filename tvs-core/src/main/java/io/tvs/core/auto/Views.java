package io.tvs.core.auto;

import io.tvs.api.Partition;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.PilotRequest;
import io.tvs.core.pilot.VariancePilot;
import io.tvs.core.search.Refinement;
import io.tvs.core.search.Screen;
import io.tvs.core.search.Shortlist;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.Reduction;
import io.tvs.numerics.support.Sketch;
import io.tvs.numerics.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses other partitions to show beside the answer. */
final class Views {
  /** A partition that agrees this much with one already shown is the same view. */
  private static final double SAME = 0.9;

  /**
   * Under independent noise, two real structures agree little, and near copies of one are no news.
   */
  private static final double SAME_BY_EVIDENCE = 0.5;

  /** The search's best candidates that join those of the variance pilot. */
  private static final int SEARCHED = 3;

  private Views() {}

  static List<MethodResult.Alternative> of(
      MethodRequest request, Exploration exploration, Partition answer) {
    if (request.views() == 1) {
      return List.of();
    }
    Context context = request.context();
    context.progress("views", 0, 1);
    Sketch sketch = exploration.sketch();
    Screen screen = exploration.search().screen();
    List<Candidate> pool = new ArrayList<>();
    exploration.search().ranked().stream()
        .limit(exploration.broad() ? SEARCHED : Long.MAX_VALUE)
        .forEach(scored -> pool.add(new Candidate(scored.origin(), scored.partition())));
    if (exploration.broad()) {
      pool.addAll(
          new VariancePilot()
              .propose(
                  new PilotRequest(
                      sketch.data(),
                      sketch.moments(),
                      request.clusters(),
                      request.seed().split("views"),
                      context)));
    }
    List<Candidate> chosen =
        choose(
            pool,
            Partition.of(Vectors.pick(answer.labels(), sketch.rows())),
            request.views() - 1,
            exploration.broad());
    return Refinement.score(screen, chosen).stream()
        .map(
            scored -> {
              Shortlist shortlist = Shortlist.of(scored, screen, request.data().columns());
              Partition lifted =
                  sketch.isWhole()
                      ? scored.partition()
                      : sketch.lift(
                          scored.partition(),
                          Reduction.of(
                              shortlist.space(sketch.data(), scored.partition(), context.workers()),
                              request.data(),
                              Optional.empty(),
                              context,
                              request.seed()),
                          context.workers());
              return new MethodResult.Alternative(
                  scored.origin(),
                  lifted,
                  Vectors.pick(
                      screen.columns(),
                      Arrays.copyOf(
                          Vectors.descending(scored.between()), shortlist.features().length)));
            })
        .toList();
  }

  /**
   * Takes distinct candidates in order or, to {@code cover} the pool, the one that brings the rest
   * nearest to a view.
   */
  private static List<Candidate> choose(
      List<Candidate> pool, Partition answer, int count, boolean cover) {
    double[][] agreement =
        pool.stream()
            .map(
                a ->
                    pool.stream()
                        .mapToDouble(b -> Scores.adjustedRand(a.partition(), b.partition()))
                        .toArray())
            .toArray(double[][]::new);
    double[] covered =
        pool.stream()
            .mapToDouble(candidate -> Scores.adjustedRand(candidate.partition(), answer))
            .toArray();
    List<Candidate> chosen = new ArrayList<>();
    while (chosen.size() < count) {
      double[] worth = new double[pool.size()];
      for (int a = 0; a < worth.length; a++) {
        if (covered[a] < (cover ? SAME : SAME_BY_EVIDENCE)) {
          double[] own = agreement[a];
          worth[a] =
              cover
                  ? IntStream.range(0, own.length)
                      .mapToDouble(b -> Math.max(0, own[b] - covered[b]))
                      .sum()
                  : 1;
        }
      }
      int best = Vectors.argmax(worth);
      if (worth[best] == 0) {
        break;
      }
      chosen.add(pool.get(best));
      Arrays.setAll(covered, b -> Math.max(covered[b], agreement[best][b]));
    }
    return chosen;
  }
}
