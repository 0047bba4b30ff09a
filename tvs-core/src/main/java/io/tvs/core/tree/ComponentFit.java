package io.tvs.core.tree;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.internal.SmallClusters;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Learns the components of a model from the partition that it is to give back. A few forms are
 * fitted, and the simplest of those that misplace the least is taken.
 */
public final class ComponentFit {
  /**
   * A component's own variance is shrunk towards the common one, which counts as this many rows.
   */
  private static final double PRIOR_ROWS = 2;

  private final Matrix points;
  private final Labels clusters;
  private final double[] weights;
  private final double variance;

  private ComponentFit(Matrix points, Labels clusters, double[] weights) {
    this.points = points;
    this.clusters = clusters;
    this.weights = weights;
    variance = Calibration.variance(points, clusters);
  }

  /**
   * Returns the mixture of some clusters.
   *
   * @param weights how many rows each row stands for, up to a common factor
   */
  public static ClusterMixture of(Matrix points, Labels clusters, double[] weights) {
    return of(points, clusters, Vectors.range(clusters.clusters()), weights);
  }

  /**
   * As above, for clusters that are made of parts, each of which may get a component. {@code
   * owners} has each part's cluster.
   */
  static ClusterMixture of(Matrix points, Labels parts, int[] owners, double[] weights) {
    Labels clusters =
        new Labels(
            Vectors.pick(owners, parts.toArray()), Arrays.stream(owners).max().orElseThrow() + 1);
    ComponentFit fit = new ComponentFit(points, clusters, weights);
    List<ClusterMixture> forms =
        new ArrayList<>(fit.forms(clusters, Vectors.range(clusters.clusters())));
    if (owners.length > clusters.clusters()) {
      forms.addAll(fit.forms(parts, owners));
    }
    return fit.holdingEveryCluster(forms);
  }

  /** Returns a component for each part, with its own variance and its share of the rows. */
  static ClusterMixture withOwnVariances(Matrix points, Labels parts) {
    Matrix means = parts.centres(points);
    return new ClusterMixture(
        means,
        variances(points, parts, means),
        parts.shares(),
        Vectors.range(parts.clusters()),
        true,
        1,
        1);
  }

  /**
   * Returns the nearest centre, the most probable one under one variance, and that under each one's
   * own. Rows that were drawn evenly from the parts crowd the boundary of a small one, so the
   * nearest centre is offered only for a uniform sample.
   */
  private List<ClusterMixture> forms(Labels parts, int[] owners) {
    ClusterMixture likeliest = shared(parts, owners, true);
    ClusterMixture own =
        new ClusterMixture(
            likeliest.means(),
            variances(points, parts, likeliest.means()),
            likeliest.shares(),
            owners,
            true,
            1,
            1);
    return Arrays.stream(weights).allMatch(weight -> weight == weights[0])
        ? List.of(shared(parts, owners, false), likeliest, own)
        : List.of(likeliest, own);
  }

  private ClusterMixture shared(Labels parts, int[] owners, boolean sizeAware) {
    double[] shares = new double[parts.clusters()];
    IntStream.range(0, weights.length).forEach(i -> shares[parts.label(i)] += weights[i]);
    Vectors.scale(shares, 1 / Vectors.sum(shares));
    // A small part's mean would give its samples away, so it is rounded to a standard deviation.
    Matrix means = parts.centres(points);
    double step = Math.sqrt(variance);
    Arrays.setAll(
        means.values(),
        e ->
            SmallClusters.isSmall(parts.size(e / means.columns()))
                    && Math.abs(means.values()[e]) < step * Integer.MAX_VALUE
                ? step * Math.rint(means.values()[e] / step)
                : means.values()[e]);
    return ClusterMixture.of(means, shares, variance, sizeAware).renumbered(owners);
  }

  private static double[] variances(Matrix points, Labels parts, Matrix means) {
    double[] squares = squares(points, parts, means);
    double pooled = Vectors.sum(squares) / Math.max(1, points.rows() - parts.clusters());
    Arrays.setAll(
        squares,
        c ->
            Math.max(
                Double.MIN_NORMAL,
                (squares[c] + PRIOR_ROWS * pooled)
                    / (parts.size(c) - 1 + PRIOR_ROWS)
                    / points.columns()));
    return squares;
  }

  /** Returns each part's sum of squared distances from its mean. */
  private static double[] squares(Matrix points, Labels parts, Matrix means) {
    double[][] centres =
        IntStream.range(0, means.rows()).mapToObj(means::row).toArray(double[][]::new);
    double[] squares = new double[centres.length];
    IntStream.range(0, points.rows())
        .forEach(
            i ->
                squares[parts.label(i)] +=
                    Vectors.squaredDistance(points, i, centres[parts.label(i)]));
    return squares;
  }

  /**
   * Takes the best form that gives every cluster a row of its own. If none does, as when a cluster
   * is scattered around others, such a cluster is halved until its components lie among its rows.
   */
  private ClusterMixture holdingEveryCluster(List<ClusterMixture> forms) {
    Trial best =
        forms.stream()
            .map(this::tried)
            .min(
                Comparator.comparingInt((Trial trial) -> trial.emptied.cardinality())
                    .thenComparingDouble(Trial::misplaced))
            .orElseThrow();
    int[] parts = clusters.toArray();
    int[] owners = Vectors.range(clusters.clusters());
    while (!best.emptied.isEmpty()) {
      Labels current = new Labels(parts.clone(), owners.length);
      double[] squares = squares(points, current, current.centres(points));
      for (int part = 0; part < owners.length; part++) {
        squares[part] *= best.emptied.get(owners[part]) ? 1 : 0;
      }
      int widest = Vectors.argmax(squares);
      if (squares[widest] == 0) {
        // Its rows are at the very places of others, and no function can tell them apart.
        break;
      }
      int[] rows = current.members(widest);
      for (int moved :
          KMeans.fit(points.gatherRows(rows, Workers.serial()), 2, 1, new Seed(0)).members(1)) {
        parts[rows[moved]] = owners.length;
      }
      owners = IntStream.concat(Arrays.stream(owners), IntStream.of(owners[widest])).toArray();
      best = tried(shared(new Labels(parts.clone(), owners.length), owners, false));
    }
    return best.mixture;
  }

  private Trial tried(ClusterMixture mixture) {
    int[] assigned = mixture.assign(points, Workers.serial());
    BitSet emptied = new BitSet();
    emptied.set(0, clusters.clusters());
    double misplaced = 0;
    for (int i = 0; i < assigned.length; i++) {
      if (assigned[i] == clusters.label(i)) {
        emptied.clear(assigned[i]);
      } else {
        misplaced += weights[i];
      }
    }
    return new Trial(mixture, emptied, misplaced);
  }

  /**
   * A form, the clusters to which it gives none of their rows, and the weight of the rows that it
   * misplaces.
   */
  private record Trial(ClusterMixture mixture, BitSet emptied, double misplaced) {}
}
