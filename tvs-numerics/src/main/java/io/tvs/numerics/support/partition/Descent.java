package io.tvs.numerics.support.partition;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.internal.JavaLinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Objects;

/**
 * One run of Hartigan's moves. A sweep of every point finds each one's rival cluster and those near
 * a boundary; only these are then weighed exactly, and moved, until they settle.
 */
public final class Descent {
  /**
   * Sweeps stop long before this on clustered data; on noise the last ones gain next to nothing.
   */
  private static final int MAX_SWEEPS = 50;

  /**
   * A race is decided after this many sweeps, or after as many as visit this many points, if that
   * is more.
   */
  private static final int HEAT = 4;

  private static final int HEAT_POINTS = 4000;

  private static final int MAX_NEAR_SWEEPS = 5;

  /** A point is near a boundary if a move would cost less than this many times what it saves. */
  private static final double NEAR = 1.2;

  /** A move must gain more than rounding error could, or ties would cycle. */
  private static final double LEAST_GAIN = 1 - 1e-10;

  /** From this many clusters on, a matrix product gives the distances sooner than a loop. */
  private static final int PRODUCT_CLUSTERS = 4;

  private static final int BLOCK = 252;
  private static final LinearAlgebra.Kernels KERNELS = new JavaLinearAlgebra().open();

  private final Matrix points;
  private final int[] labels;
  private final double[] weights;
  private final int[] sizes;
  private final double[] masses;
  private final double[][] centres;
  private final int[] rivals;
  private final int[] near;
  private int nearCount;
  private boolean moved;

  /** Starts from labels that may leave clusters empty. */
  public Descent(Matrix points, int[] first, int clusters) {
    this(points, Vectors.ones(points.rows()), first, clusters);
  }

  /** As above, for points that each stand for a positive number of rows. */
  Descent(Matrix points, double[] weights, int[] first, int clusters) {
    if (clusters > points.rows()) {
      throw new InputException(
          "cannot make " + clusters + " clusters of " + points.rows() + " samples");
    }
    Partition start = fill(points, Partition.of(first), clusters);
    this.points = points;
    moved = clusters > 1;
    labels = start.labels();
    sizes = start.sizes();
    this.weights = weights;
    masses = new double[clusters];
    centres = new double[clusters][points.columns()];
    for (int i = 0; i < labels.length; i++) {
      masses[labels[i]] += weights[i];
      add(i, centres[labels[i]]);
    }
    for (int c = 0; c < clusters; c++) {
      Vectors.scale(centres[c], 1 / masses[c]);
    }
    rivals = new int[labels.length];
    near = new int[labels.length];
  }

  /**
   * Returns a good partition from several k-means++ starts, for a search that weighs many. Those
   * that trail after a few sweeps seldom catch up, so only the leader goes on.
   */
  public static Partition race(Matrix points, int clusters, int starts, Seed seed) {
    Seeding seeding = new Seeding(points);
    Descent leader = null;
    double most = Double.NEGATIVE_INFINITY;
    for (int start = 0; start < starts; start++) {
      Descent run =
          new Descent(points, seeding.draw(clusters, seed.split(start).random()), clusters);
      double between =
          Centroids.betweenSquares(points, run.sweep(Math.max(HEAT, HEAT_POINTS / points.rows())));
      if (leader == null || between > most) {
        leader = run;
        most = between;
      }
    }
    return Objects.requireNonNull(leader).settle();
  }

  /** Moves points for as long as that lowers the within-cluster sum of squares. */
  public Partition settle() {
    return sweep(MAX_SWEEPS);
  }

  /** Makes at most this many sweeps. */
  public Partition sweep(int most) {
    for (int sweep = 0; moved && sweep < most; sweep++) {
      Workers.serial().checkCancelled();
      nearCount = 0;
      if (centres.length < PRODUCT_CLUSTERS) {
        surveyByLoop();
      } else {
        surveyByProduct();
      }
      int passes = 0;
      while (passes < MAX_NEAR_SWEEPS && moveNear()) {
        passes++;
      }
      moved = passes > 0;
    }
    return Partition.of(labels);
  }

  /** Returns each point's squared distance to its centre. */
  double[] squares() {
    double[] squares = new double[labels.length];
    Arrays.setAll(squares, i -> Vectors.squaredDistance(points, i, centres[labels[i]]));
    return squares;
  }

  /**
   * Returns the labels after the two clusters whose union costs least are joined, again and again,
   * until {@code count} are left.
   */
  int[] joined(int count) {
    int k = centres.length;
    Matrix means = Matrix.of(centres);
    double[] mass = masses.clone();
    int[] owners = Vectors.range(k);
    for (int left = k; left > count; left--) {
      int first = 0;
      int second = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int a = 0; a < k; a++) {
        double[] centre = means.row(a);
        for (int b = 0; b < a && owners[a] == a; b++) {
          double cost =
              mass[a] * mass[b] / (mass[a] + mass[b]) * Vectors.squaredDistance(means, b, centre);
          if (owners[b] == b && cost < least) {
            least = cost;
            first = b;
            second = a;
          }
        }
      }
      mass[first] += mass[second];
      for (int j = 0; j < means.columns(); j++) {
        means.add(
            first, j, (means.get(second, j) - means.get(first, j)) * mass[second] / mass[first]);
      }
      for (int c = 0; c < k; c++) {
        owners[c] = owners[c] == second ? first : owners[c];
      }
    }
    return Vectors.pick(owners, labels);
  }

  private void add(int row, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += weights[row] * points.get(row, j);
    }
  }

  private void surveyByLoop() {
    double[] squares = new double[centres.length];
    double[] shares = joiningShares();
    for (int i = 0; i < labels.length; i++) {
      for (int c = 0; c < squares.length; c++) {
        squares[c] = Vectors.squaredDistance(points, i, centres[c]);
      }
      note(i, squares, 0, 0, shares);
    }
  }

  /**
   * With centres taken from the first, ‖x − c‖² = ‖x − c₀‖² − 2(x − c₀)·c + ‖c‖², which suits any
   * offset.
   */
  private void surveyByProduct() {
    int d = points.columns();
    int k = centres.length;
    Matrix right = Matrix.zeros(d + 1, k);
    for (int c = 1; c < k; c++) {
      for (int j = 0; j < d; j++) {
        double shift = centres[c][j] - centres[0][j];
        right.set(j, c, -2 * shift);
        right.add(d, c, shift * (shift + 2 * centres[0][j]));
      }
    }
    double[] shares = joiningShares();
    Matrix left = Matrix.zeros(Math.min(BLOCK, labels.length), d + 1);
    Matrix products = Matrix.zeros(left.rows(), k);
    for (int first = 0; first < labels.length; first += BLOCK) {
      int count = Math.min(BLOCK, labels.length - first);
      for (int r = 0; r < count; r++) {
        System.arraycopy(points.values(), (first + r) * d, left.values(), r * (d + 1), d);
        left.set(r, d, 1);
      }
      KERNELS.multiply(left, right, products);
      for (int r = 0; r < count; r++) {
        note(
            first + r,
            products.values(),
            r * k,
            Vectors.squaredDistance(points, first + r, centres[0]),
            shares);
      }
    }
  }

  private double[] joiningShares() {
    double[] shares = new double[sizes.length];
    for (int c = 0; c < shares.length; c++) {
      shares[c] = masses[c] / (masses[c] + 1);
    }
    return shares;
  }

  /** The point's squared distance to centre c is {@code base + squares[at + c]}. */
  private void note(int i, double[] squares, int at, double base, double[] shares) {
    int own = labels[i];
    double least =
        sizes[own] == 1
            ? Double.POSITIVE_INFINITY
            : NEAR * (base + squares[at + own]) * masses[own] / (masses[own] - weights[i]);
    squares[at + own] = Double.POSITIVE_INFINITY;
    // Most points have no rival within the limit, so the branch is seldom taken.
    int rival = own;
    for (int c = 0; c < shares.length; c++) {
      double cost = (base + squares[at + c]) * shares[c];
      if (cost < least) {
        least = cost;
        rival = c;
      }
    }
    if (rival != own) {
      rivals[i] = rival;
      near[nearCount++] = i;
    }
  }

  private boolean moveNear() {
    boolean any = false;
    for (int s = 0; s < nearCount; s++) {
      any |= move(near[s]);
    }
    return any;
  }

  private boolean move(int i) {
    int from = labels[i];
    int to = rivals[i];
    double weight = weights[i];
    if (sizes[from] == 1
        || !(Vectors.squaredDistance(points, i, centres[to]) * masses[to] / (masses[to] + weight)
            < LEAST_GAIN
                * Vectors.squaredDistance(points, i, centres[from])
                * masses[from]
                / (masses[from] - weight))) {
      return false;
    }
    sizes[from]--;
    sizes[to]++;
    masses[from] -= weight;
    masses[to] += weight;
    pull(centres[from], i, -weight / masses[from]);
    pull(centres[to], i, weight / masses[to]);
    labels[i] = to;
    rivals[i] = from;
    return true;
  }

  private void pull(double[] centre, int row, double share) {
    for (int j = 0; j < centre.length; j++) {
      centre[j] += share * (points.get(row, j) - centre[j]);
    }
  }

  /** Gives each missing cluster the point that is farthest from its centre. */
  private static Partition fill(Matrix points, Partition start, int clusters) {
    Partition partition = start;
    while (partition.clusters() < clusters) {
      int[] labels = partition.labels();
      int[] sizes = partition.sizes();
      double[][] centres = Centroids.centres(points, partition);
      double[] distances = new double[labels.length];
      Arrays.setAll(
          distances,
          i -> sizes[labels[i]] == 1 ? -1 : Vectors.squaredDistance(points, i, centres[labels[i]]));
      if (!Double.isFinite(Vectors.sum(distances))) {
        throw new ArithmeticException("k-means was given values that are not finite");
      }
      labels[Vectors.argmax(distances)] = sizes.length;
      partition = Partition.of(labels);
    }
    return partition;
  }
}
