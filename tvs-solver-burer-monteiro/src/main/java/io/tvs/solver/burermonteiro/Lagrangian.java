package io.tvs.solver.burermonteiro;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The augmented Lagrangian −‖YᵀU‖² + (yᵀg + β/2·‖g‖²)/n, with g = UUᵀ1 − 1, on the set {U ≥ 0, ‖U‖²
 * = K}. Accelerated projected gradient steps lower it, and the multiplier y is updated between runs
 * of them. U is held transposed, so that every loop runs along the samples.
 */
final class Lagrangian {
  /**
   * β. A larger one makes every step shorter; a smaller one leaves the constraint to the
   * multiplier.
   */
  private static final double FIRST_PENALTY = 2;

  private static final double MAX_PENALTY = 200;

  /** The penalty grows by this factor when a run of steps fails to shrink the violation. */
  private static final double PENALTY_GROWTH = 1.3;

  private static final int STEPS_PER_UPDATE = 20;

  /** The step grows a little each time, and halves when it overshoots. */
  private static final double STEP_GROWTH = 1.1;

  /**
   * Noise in the start, relative to an entry. Without it, columns that begin alike would stay
   * alike.
   */
  private static final double JITTER = 0.1;

  private final int n;
  private final int clusters;
  private final Context context;
  private final Matrix ahead;
  private final Matrix gradient;
  private final double[] multiplier;
  private final double[] violation;
  private final double[] sums;
  private Matrix current;
  private Matrix next;
  private Matrix factor;
  private Matrix transposed;
  private Matrix loadings;
  private double penalty = FIRST_PENALTY;
  private double step = 1;

  /** Starts near a partition, with the multiplier that would make it stationary. */
  Lagrangian(Matrix factor, Partition start, int rank, Context context, Seed seed) {
    n = factor.rows();
    clusters = start.clusters();
    this.context = context;
    this.factor = factor;
    transposed = factor.transposed();
    current = Matrix.zeros(rank, n);
    next = Matrix.zeros(rank, n);
    ahead = Matrix.zeros(rank, n);
    gradient = Matrix.zeros(rank, n);
    loadings = Matrix.zeros(rank, factor.columns());
    multiplier = new double[n];
    violation = new double[n];
    sums = new double[rank];
    double[][] centres = Points.centres(factor, start);
    SplittableRandom random = seed.random();
    for (int i = 0; i < n; i++) {
      int own = start.label(i);
      double entry = Math.sqrt((double) clusters / rank / start.size(own));
      for (int r = own; r < rank; r += clusters) {
        current.set(r, i, entry * (1 + JITTER * (random.nextDouble() - 0.5)));
      }
      multiplier[i] =
          n
              * (2
                      * Vectors.dot(
                          factor.values(), i * factor.columns(), centres[own], 0, factor.columns())
                  - Vectors.dot(centres[own], centres[own]));
    }
    project(current.values());
  }

  boolean fits(int samples, int k) {
    return n == samples && clusters == k;
  }

  /** Takes a new factor, and returns the objective of the present U on it. */
  double load(Matrix other) {
    factor = other;
    transposed = other.transposed();
    loadings = Matrix.zeros(current.rows(), other.columns());
    return objective();
  }

  /** Returns ⟨YYᵀ, UUᵀ⟩. */
  double objective() {
    return objective(current);
  }

  /** Returns U. */
  Matrix embedding() {
    return current.transposed();
  }

  /** Runs until the violation and the change of the objective are within the tolerance. */
  Progress solve(double tolerance, int maxSteps) {
    double before = objective();
    double worst = Double.POSITIVE_INFINITY;
    for (int steps = 0; steps < maxSteps; ) {
      // A loose tolerance is met in fewer steps than a whole run has.
      int run =
          (int) Math.min(Math.min(STEPS_PER_UPDATE, Math.ceil(1 / tolerance)), maxSteps - steps);
      descend(run);
      steps += run;
      double objective = objective();
      penalise(current);
      double residual = Math.sqrt(Vectors.dot(violation, violation) / n);
      if (residual <= tolerance && Math.abs(objective - before) <= tolerance * objective) {
        return new Progress(steps, true);
      }
      Vectors.addScaled(violation, penalty, multiplier);
      if (residual > worst) {
        penalty = Math.min(MAX_PENALTY, PENALTY_GROWTH * penalty);
      }
      worst = residual;
      before = objective;
    }
    return new Progress(maxSteps, false);
  }

  private void descend(int steps) {
    System.arraycopy(current.values(), 0, ahead.values(), 0, ahead.values().length);
    for (int t = 0; t < steps; t++) {
      context.workers().checkCancelled();
      double value = penalise(ahead) - objective(ahead);
      differentiate();
      step *= 2 * STEP_GROWTH;
      double promised;
      do {
        step /= 2;
        promised = value + move() + 1e-12 * (1 + Math.abs(value));
      } while (penalise(next) - objective(next) > promised);
      extrapolate(next.values(), current.values(), t / (t + 3.0), ahead.values());
      Matrix old = current;
      current = next;
      next = old;
    }
  }

  private double objective(Matrix u) {
    context.kernels().multiply(u, factor, loadings);
    return Vectors.dot(loadings.values(), loadings.values());
  }

  /**
   * Sets the column sums and the violation of {@code u}, and returns the constraint's part of the
   * Lagrangian.
   */
  private double penalise(Matrix u) {
    Arrays.fill(violation, -1);
    for (int r = 0; r < sums.length; r++) {
      sums[r] = sum(u.values(), r * n, n);
      addScaled(u.values(), r * n, sums[r], violation);
    }
    return (Vectors.dot(multiplier, violation) + penalty / 2 * Vectors.dot(violation, violation))
        / n;
  }

  /** Sets the gradient at the point last evaluated: −2YYᵀU + w·1ᵀU + 1·wᵀU, with w = (y + βg)/n. */
  private void differentiate() {
    context.kernels().multiply(loadings, transposed, gradient);
    double[] weights = violation;
    for (int i = 0; i < n; i++) {
      weights[i] = (multiplier[i] + penalty * violation[i]) / n;
    }
    double[] values = gradient.values();
    for (int r = 0; r < sums.length; r++) {
      double shared = Vectors.dot(weights, 0, ahead.values(), r * n, n);
      double sum = sums[r];
      for (int i = 0, at = r * n; i < n; i++) {
        values[at + i] = weights[i] * sum + shared - 2 * values[at + i];
      }
    }
  }

  /**
   * Takes a projected step, and returns the change that a quadratic of curvature 1/step predicts.
   */
  private double move() {
    double[] from = ahead.values();
    double[] slope = gradient.values();
    double[] to = next.values();
    for (int e = 0; e < to.length; e++) {
      to[e] = from[e] - step * slope[e];
    }
    if (!project(to)) {
      return Double.NEGATIVE_INFINITY;
    }
    double change = 0;
    for (int e = 0; e < to.length; e++) {
      double shift = to[e] - from[e];
      change += shift * (slope[e] + shift * (0.5 / step));
    }
    return change;
  }

  /** Clips at zero and scales to the sphere. Returns false if nothing is left to scale. */
  private boolean project(double[] u) {
    for (int e = 0; e < u.length; e++) {
      u[e] = 0.5 * (u[e] + Math.abs(u[e]));
    }
    double squares = Vectors.dot(u, u);
    Vectors.scale(u, squares > 0 ? Math.sqrt(clusters / squares) : 0);
    return squares > 0;
  }

  private static void extrapolate(double[] now, double[] before, double momentum, double[] into) {
    for (int e = 0; e < into.length; e++) {
      into[e] = now[e] + momentum * (now[e] - before[e]);
    }
  }

  private static double sum(double[] values, int at, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += values[at + i];
    }
    return sum;
  }

  private static void addScaled(double[] values, int at, double factor, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] += factor * values[at + i];
    }
  }

  /** The gradient steps that a solve took, and whether it reached its tolerance. */
  record Progress(int steps, boolean converged) {}
}
