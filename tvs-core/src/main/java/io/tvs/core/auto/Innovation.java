package io.tvs.core.auto;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.Transform;
import io.tvs.core.search.Scored;
import io.tvs.core.search.Search;
import io.tvs.core.search.Shortlist;
import io.tvs.numerics.Points;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The default method under a transform: search the data whitened with no labels, then estimate
 * again with them.
 */
final class Innovation {
  /** Whitening by an estimate leaves false directions, so a few of the best are followed up. */
  private static final int FINALISTS = 3;

  /** A candidate that agrees this much with a better one would end in the same place. */
  private static final double SAME = 0.3;

  /** The labels settle after one or two estimates. */
  private static final int MAX_ESTIMATES = 2;

  /**
   * An estimated covariance moves a few percent of labels by chance, so a known one is then
   * trusted.
   */
  private static final double AGREE = 0.96;

  /** With this many samples for each feature, it moves too few to matter. */
  private static final int AMPLE = 30;

  private final MethodRequest request;
  private final Options options;
  private final Transform.Session transform;
  private final Exploration exploration;

  Innovation(Transform.Session transform, MethodRequest request, Options options) {
    this.request = request;
    this.options = options;
    this.transform = transform;
    DataMatrix white = transform.initial().whitened();
    Sketch sketch =
        Search.sketch(
            white,
            white.moments(request.context().workers()),
            request.clusters(),
            request.seed(),
            request.context());
    exploration = Exploration.byEvidence(sketch, Exploration.search(sketch, request, options));
  }

  Exploration exploration() {
    return exploration;
  }

  /**
   * An estimate tends to confirm the labels that it was given, so one is kept only if the clusters
   * separate better.
   */
  MethodResult fit(Separation untransformed) {
    List<Outcome> outcomes = new ArrayList<>(finalists().stream().map(this::follow).toList());
    // Clusters far apart are regressed away when there are no labels, but show without any
    // transform.

    if (untransformed.isClear()) {
      outcomes.add(estimate(untransformed.partition()));
    }
    // Where none separates clearly, the order of their evidence says more than that of their gains.
    Outcome best =
        outcomes.stream()
            .filter(outcome -> outcome.separation().isClear())
            .max(Comparator.comparingDouble(outcome -> outcome.separation().gain()))
            .orElse(outcomes.get(0));
    for (int estimate = 0; estimate < MAX_ESTIMATES; estimate++) {
      request.context().progress("covariance", estimate, MAX_ESTIMATES);
      Outcome next = estimate(best.separation().partition());
      if (next.separation().gain() <= best.separation().gain()) {
        break;
      }
      best = next;
    }
    return options.flag("mixture") ? refit(best) : best.result();
  }

  private List<Scored> finalists() {
    List<Scored> finalists = new ArrayList<>();

    for (Scored next : exploration.search().ranked()) {
      if (finalists.size() < FINALISTS
          && finalists.stream()
              .allMatch(known -> Scores.adjustedRand(known.partition(), next.partition()) < SAME)) {
        finalists.add(next);
      }
    }
    return finalists;
  }

  private Outcome follow(Scored candidate) {
    Workers workers = request.context().workers();
    Sketch sketch = exploration.sketch();
    Shortlist shortlist =
        Shortlist.of(candidate, exploration.search().screen(), request.data().columns());
    Partition start =
        sketch.lift(
            candidate.partition(),
            shortlist.space(sketch.data(), candidate.partition(), workers),
            workers);
    return outcome(new Finish(request, options, exploration, transform.initial(), true).run(start));
  }

  /**
   * The Bayes rule reads only the selected features, untransformed. Their own small covariance
   * matrix is known far better than any row of Ω, so the final labels come from it.
   */
  private MethodResult refit(Outcome outcome) {
    MethodResult result = outcome.result();
    Projection space = outcome.separation().space();
    boolean known =
        request.precision().isPresent()
            && request.data().rows() < AMPLE * space.dimensions()
            && Scores.accuracy(result.partition(), outcome.separation().partition()) >= AGREE;
    if (known || space.dimensions() < result.selection().features().length) {
      return result;
    }
    Context context = request.context();
    Partition partition = outcome.separation().partition();
    Matrix residuals = space.apply(request.data(), context.workers());
    double floor = 1e-6 * Points.totalSquares(residuals);
    double[][] centres = Points.centres(residuals, partition);
    Arrays.setAll(
        residuals.values(),
        e ->
            residuals.values()[e]
                - centres[partition.label(e / residuals.columns())][e % residuals.columns()]);
    Eigenpairs axes =
        context.kernels().eigenpairs(context.kernels().product(residuals.transposed(), residuals));
    Matrix whitening = axes.vectors().transposed();
    Arrays.setAll(
        whitening.values(),
        e ->
            whitening.values()[e]
                / Math.sqrt(Math.max(floor, axes.values()[e % whitening.columns()])));
    return MethodResult.of(partition, result.selection(), space.withWeights(whitening))
        .withTrace(result.trace())
        .withDetail("pilot", exploration.choice().origin());
  }

  private Outcome estimate(Partition start) {
    return outcome(
        new Finish(request, options, exploration, transform.given(start), true).run(start));
  }

  private Outcome outcome(MethodResult result) {

    return new Outcome(result, Separation.of(result, request));
  }

  private record Outcome(MethodResult result, Separation separation) {}
}
