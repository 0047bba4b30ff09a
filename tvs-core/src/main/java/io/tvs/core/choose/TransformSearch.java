package io.tvs.core.choose;

import io.tvs.api.DataMatrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import io.tvs.core.noise.RefittedNoise;
import io.tvs.core.noise.TransformedNoise;
import io.tvs.core.paper.Separation;
import io.tvs.core.paper.transform.FactorTransform;
import io.tvs.core.plugin.Boundary;
import io.tvs.core.propose.Pilots;
import io.tvs.core.propose.sparse.Scored;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.core.propose.sparse.SparseSearch;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.rows.Sketch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds a start under a transform: searches the data whitened with no labels, then estimates with
 * them.
 */
final class TransformSearch {
  /** Whitening by an estimate leaves false directions, so a few of the best are followed up. */
  private static final int FINALISTS = 3;

  /** A candidate that agrees this much with a better one would end in the same place. */
  private static final double SAME = 0.3;

  /** The labels mostly settle after one or two estimates, but a poor start climbs slowly. */
  private static final int MAX_ESTIMATES = 6;

  /**
   * An estimated covariance moves a few percent of labels by chance, so a known one is then
   * trusted.
   */
  private static final double AGREE = 0.96;

  /** With this many samples for each feature, it moves too few to matter. */
  private static final int AMPLE = 30;

  private final MethodRequest request;
  private final Context context;
  private final Sketch sketch;

  private final Transform transform;
  private final Transform.Session session;
  private final Optional<SparseSearch> search;

  TransformSearch(MethodRequest request, Sketch sketch, Pilots pilots, Transform transform) {
    this.request = request;
    this.sketch = sketch;
    this.transform = transform;
    context = request.context();
    session =
        Boundary.open(
            transform,
            new TransformRequest(
                sketch.data(),
                sketch.moments(),
                request.precision(),
                request.seed().split("transform"),
                context));
    DataMatrix white = session.initial().whitened();
    search = pilots.search(white, white.moments(context.workers()), List.of(), request);
  }

  /**
   * Returns the best start under the transform, unless {@code plain} is better. It then says so.
   */
  Start against(Start plain) {
    Trial without = Trial.of(plain, sketch, request);
    List<Trial> trials = new ArrayList<>(finalists());
    // Clusters far apart are regressed away when there are no labels, but show
    // without any transform.
    if (without.separation().isClear() || trials.isEmpty()) {
      trials.add(estimate(plain.origin(), without.separation().partition()));
    }
    Trial with = settle(trials);

    return with.separation().justifies(transform, without.separation(), request)
        ? with.start()
        : plain;
  }

  /** Returns the best start under the transform, if its evidence is beyond any that noise gives. */
  Optional<Trial> ifOverwhelming() {
    return search.filter(SparseSearch::isOverwhelming).map(found -> settle(finalists()));
  }

  /**
   * Returns the best start under the transform, if its clusters are more than correlated noise
   * would show.
   */
  Optional<Trial> ifClear() {
    return Optional.of(finalists())
        .filter(trials -> !trials.isEmpty())
        .map(this::settle)
        .filter(trial -> trial.separation().isClear());
  }

  private List<Trial> finalists() {
    List<Scored> finalists = new ArrayList<>();
    for (Scored next : search.map(SparseSearch::ranked).orElse(List.of())) {
      if (finalists.size() < FINALISTS
          && finalists.stream()
              .allMatch(known -> Scores.adjustedRand(known.partition(), next.partition()) < SAME)) {
        finalists.add(next);
      }
    }
    return finalists.stream()
        .map(scored -> trial(scored.origin(), session.initial(), scored.partition()))
        .toList();
  }

  /**
   * An estimate tends to confirm its labels, so one is kept only if the clusters separate better.
   */
  private Trial settle(List<Trial> trials) {
    // Where none separates clearly, the order of their evidence says more than that of their gains.
    Trial best =
        trials.stream()
            .filter(trial -> trial.separation().isClear())
            .max(Comparator.comparingDouble(trial -> trial.separation().gain()))
            .orElse(trials.get(0));
    for (int estimate = 0; estimate < MAX_ESTIMATES; estimate++) {
      context.progress("covariance", estimate, MAX_ESTIMATES);
      Trial next = estimate(best.start().origin(), best.separation().partition());
      double rise = next.separation().gain() - best.separation().gain();
      best = rise > 0 ? next : best;
      if (rise < 1) {
        break;
      }
    }
    return best;
  }

  private Trial estimate(String origin, Partition partition) {
    return trial(origin, session.given(partition), partition);
  }

  private Trial trial(String origin, Representation data, Partition start) {
    TransformedNoise noise = new TransformedNoise(transform.id(), data);
    Shortlist shortlist = noise.fit(sketch, start, context).shortlist();
    Partition partition = KMeans.improve(data.factor(shortlist.features()), start);
    // A few factors are estimated too well to flatter, and untransformed features
    // would still hold them.
    if (transform instanceof FactorTransform) {
      return new Trial(
          new Start(origin + ", under factors", partition, noise),
          shortlist.features().length,
          Separation.of(data.values(), data.moments(), shortlist.selection(), partition, request));
    }
    Separation separation =
        Separation.of(sketch.data(), sketch.moments(), shortlist.selection(), partition, request);
    int dimensions = separation.dimensions();
    boolean known =
        request.precision().isPresent()
            && partition.samples() < AMPLE * dimensions
            && Scores.accuracy(partition, separation.partition()) >= AGREE;
    return new Trial(
        known || dimensions < shortlist.features().length
            ? new Start(origin, partition, noise)
            : new Start(origin, separation.partition(), new RefittedNoise(noise)),
        shortlist.features().length,
        separation);
  }

  /** A start, and how well its features separate. */
  record Trial(Start start, int features, Separation separation) {
    static Trial of(Start start, Sketch sketch, MethodRequest request) {
      Shortlist shortlist =
          start.noise().fit(sketch, start.partition(), request.context()).shortlist();
      return new Trial(
          start,
          shortlist.features().length,
          Separation.of(
              sketch.data(), sketch.moments(), shortlist.selection(), start.partition(), request));
    }
  }
}
