package io.tvs.baselines;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * CHIME (Cai, Ma and Zhang 2019): EM for two Gaussians whose discriminant β is sparse. Its M step
 * minimises βᵀΣβ/2 − βᵀδ + λ‖β‖₁, and λ falls geometrically to C·√(log p / n). It starts from
 * sparse k-means.
 */
public final class Chime implements ClusteringMethod {
  /** Values of C. The one with the least BIC is kept. */
  private static final double[] CONSTANTS = {8, 4, 2.8, 2, 1.4, 1};

  /** κ, the rate at which λ approaches its limit. */
  private static final double DECAY = 0.5;

  private static final int STEPS = 15;
  private static final int MAX_SWEEPS = 200;

  /**
   * Keeps the within-cluster variance of a feature positive when it alone separates the clusters.
   */
  static final double RIDGE = 1e-3;

  @Override
  public String id() {
    return "chime";
  }

  @Override
  public String description() {
    return "Cai, Ma and Zhang's EM with a sparse discriminant, for two clusters only";
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    if (request.clusters() != 2) {
      throw new InputException(
          "the method 'chime' finds 2 clusters only, not " + request.clusters());
    }
    Context context = request.context();
    Partition start =
        new SparseKMeans()
            .tune(Dense.of(request.data(), request.moments(), context), 2, request.seed(), context)
            .partition();
    Dense data = Dense.standardised(request.data(), request.moments(), context);
    Matrix columns = data.values().transposed();
    Optional<Fit> best =
        context.workers().map(CONSTANTS.length, c -> em(columns, start, CONSTANTS[c])).stream()
            .flatMap(Optional::stream)
            .min(Comparator.comparingDouble(Fit::bic));
    if (best.isEmpty()) {
      context.note(
          "CHIME found no discriminant at any penalty, so the clusters are those of its start,"
              + " sparse k-means.");
      return Dense.onEveryFeature(request, start);
    }
    double[] beta = best.get().beta();
    int[] kept = IntStream.range(0, beta.length).filter(j -> beta[j] != 0).toArray();
    MethodResult result =
        data.result(best.get().partition(), kept, j -> Math.abs(beta[j]), request);
    return MethodResult.of(
        result.partition(),
        result.selection(),
        result
            .projection()
            .withScale(Vectors.pick(data.map().scale(), kept))
            .withWeights(Matrix.wrap(kept.length, 1, Vectors.pick(beta, kept))));
  }

  /**
   * Updates β by coordinate descent and returns the samples' scores, or nothing if the problem is
   * unbounded, as it is for a small λ when p exceeds n. For standardised rows of {@code columns}, Σ
   * = XᵀX/n − spread·δδᵀ.
   */
  static Optional<double[]> discriminant(
      Matrix columns, double[] difference, double spread, double penalty, double[] beta) {
    int n = columns.columns();
    double[] scores = new double[n];
    IntStream.range(0, beta.length)
        .filter(j -> beta[j] != 0)
        .forEach(j -> Vectors.addScaled(columns.row(j), beta[j], scores));
    double along = Vectors.dot(beta, difference);
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      double largest = 0;
      int nonzero = 0;
      for (int j = 0; j < beta.length; j++) {
        double variance = 1 - spread * difference[j] * difference[j];
        double pull =
            difference[j] * (1 + spread * along)
                - Vectors.dot(columns.values(), j * n, scores, 0, n) / n
                + variance * beta[j];
        double change =
            Math.signum(pull) * Math.max(0, Math.abs(pull) - penalty) / (variance + RIDGE)
                - beta[j];
        if (change != 0) {
          Vectors.addScaled(columns.row(j), change, scores);
          along += change * difference[j];
          beta[j] += change;
          largest = Math.max(largest, Math.abs(change));
        }
        nonzero += beta[j] == 0 ? 0 : 1;
      }
      if (nonzero >= n && sweep > 2) {
        return Optional.empty();
      }
      if (largest < 1e-5) {
        break;
      }
    }
    return Optional.of(scores);
  }

  private static Optional<Fit> em(Matrix columns, Partition start, double constant) {
    int n = columns.columns();
    int p = columns.rows();
    double limit = constant * Math.sqrt(Math.log(p + 1.0) / n);
    double[] members = Arrays.stream(start.labels()).asDoubleStream().toArray();
    double[] beta = new double[p];
    double[] difference = new double[p];
    double gain = 0;
    for (int step = 0; step < STEPS; step++) {
      double share = Vectors.sum(members) / n;
      double spread = share * (1 - share);
      Arrays.setAll(
          difference, j -> Vectors.dot(columns.values(), j * n, members, 0, n) / (n * spread));
      double first = Math.max(limit, Vectors.largestMagnitude(difference) / 2);
      double[] scores =
          discriminant(
                  columns,
                  difference,
                  spread,
                  limit + (first - limit) * Math.pow(DECAY, step),
                  beta)
              .orElse(new double[n]);
      double along = Vectors.dot(beta, difference);
      double total = Vectors.dot(scores, scores) / n;
      if (!(total > 0 && spread > 0)) {
        return Optional.empty();
      }
      double within = Math.max(RIDGE * total, total - spread * along * along);
      gain = n * (Math.log(total / within) + 1) / 2;
      for (int i = 0; i < n; i++) {
        members[i] = 1 / (1 + (1 - share) / share * Math.exp((0.5 - share) * along - scores[i]));
        gain +=
            Vectors.softmax(
                new double[] {
                  Math.log(share) - Math.pow(scores[i] - (1 - share) * along, 2) / (2 * within),
                  Math.log(1 - share) - Math.pow(scores[i] + share * along, 2) / (2 * within)
                });
      }
    }
    Partition partition =
        Partition.of(Arrays.stream(members).mapToInt(member -> member > 0.5 ? 1 : 0).toArray());
    return partition.clusters() < 2
        ? Optional.empty()
        : Optional.of(
            new Fit(
                partition,
                beta,
                Math.log(n) * Arrays.stream(beta).filter(value -> value != 0).count() - 2 * gain));
  }

  private record Fit(Partition partition, double[] beta, double bic) {}
}
