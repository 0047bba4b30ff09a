package io.tvs.isee;

/**
 * The regression of one standardised feature on those outside its block, and the choice of its
 * penalty.
 */
final class Nodewise {
  /** Step s of the path has the penalty RATIO^s; no correlation exceeds that of step 0. */
  private static final double RATIO = 0.8;

  private static final int LAST_STEP = 25;

  /** The path ends after this many steps that change the fit and fail to lower the AIC. */
  private static final int PATIENCE = 2;

  /** With fewer samples than this for each slope, AIC only rewards interpolation. */
  private static final int SAMPLES_PER_SLOPE = 4;

  /** Far below the standard error of a slope. */
  private static final double TOLERANCE = 1e-4;

  /** A residual variance below this means a repeated feature. */
  static final double LEAST_VARIANCE = 1e-4;

  private final Lasso lasso;
  private final int feature;
  private final double variance;
  private final int samples;

  Nodewise(double[][] gram, int feature, int[] block, int samples) {
    lasso = new Lasso(gram, gram[feature], block, TOLERANCE);
    variance = gram[feature][feature];
    this.feature = feature;
    this.samples = samples;
  }

  /**
   * Walks the path from {@code start}, both ways, to the least AIC = n·log(RSS) + 2·(nonzero
   * slopes).
   */
  Slopes byAic(Slopes start) {
    Slopes here = solve(start.step(), start);
    Slopes denser = walk(here, 1);
    return denser.step() == here.step() ? walk(here, -1) : denser;
  }

  /**
   * Keeps only slopes that chance would not give, and refits them without shrinkage. With no labels
   * the clusters themselves look like weak correlations, and a denser fit would regress them away.
   */
  Slopes conservative() {
    double level = Math.sqrt(2 * Math.log(lasso.target().length + 1.0) / samples);
    Slopes first = lasso.solve(level, Slopes.NONE);
    // Shrinkage lets a neighbour's neighbours in, so the refit tests each slope again.
    return refit(lasso.solve(level * Math.sqrt(residual(refit(first, 0))), first), level * level);
  }

  private Slopes refit(Slopes slopes, double share) {
    return Elimination.fit(lasso.gram(), feature, slopes.features(), share);
  }

  private Slopes walk(Slopes from, int direction) {
    Slopes best = from;
    Slopes current = from;
    int worse = 0;
    for (int step = from.step() + direction;
        step >= 0 && step <= LAST_STEP && worse < PATIENCE;
        step += direction) {
      current = solve(step, current);
      boolean better = aic(current) < aic(best);
      best = better ? current : best;
      worse =
          better || (direction > 0 ? current.features().length == 0 : Double.isInfinite(aic(best)))
              ? 0
              : worse + 1;
    }
    return best;
  }

  private Slopes solve(int step, Slopes start) {
    return lasso.solve(Math.pow(RATIO, step), start).at(step);
  }

  private double aic(Slopes slopes) {
    int count = slopes.features().length;
    return count * SAMPLES_PER_SLOPE > samples
        ? Double.POSITIVE_INFINITY
        : samples * Math.log(residual(slopes)) + 2 * count;
  }

  private double residual(Slopes slopes) {
    return Math.max(LEAST_VARIANCE, variance + lasso.loss(slopes));
  }
}
