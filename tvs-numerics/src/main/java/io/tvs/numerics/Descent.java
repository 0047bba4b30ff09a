package io.tvs.numerics;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.internal.JavaLinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;

/**
 * One run of Hartigan's moves. A sweep of every point finds each one's rival cluster and those near
 * a boundary; only these are then weighed exactly, and moved, until they settle.
 */
final class Descent {
  /**
   * Sweeps stop long before this on clustered data; on noise the last ones gain next to nothing.
   */
  private static final int MAX_SWEEPS = 50;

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
  private final int[] sizes;
  private final double[][] centres;
  private final int[] rivals;
  private final int[] near;
  private int nearCount;

  Descent(Matrix points, Partition start) {
    this.points = points;
    labels = start.labels();
    sizes = start.sizes();
    centres = Points.centres(points, start);
    rivals = new int[labels.length];
    near = new int[labels.length];
  }

  Partition settle() {
    boolean moved = centres.length > 1;
    for (int sweep = 0; moved && sweep < MAX_SWEEPS; sweep++) {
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
      shares[c] = sizes[c] / (sizes[c] + 1.0);
    }
    return shares;
  }

  /** The point's squared distance to centre c is {@code base + squares[at + c]}. */
  private void note(int i, double[] squares, int at, double base, double[] shares) {
    int own = labels[i];
    double least = Double.POSITIVE_INFINITY;
    for (int c = 0; c < shares.length; c++) {
      double cost = (base + squares[at + c]) * shares[c];
      if (cost < least && c != own) {
        least = cost;
        rivals[i] = c;
      }
    }
    if (least * (sizes[own] - 1) < NEAR * (base + squares[at + own]) * sizes[own]) {
      near[nearCount++] = i;
    }
  }

  private boolean moveNear() {
    boolean moved = false;
    for (int s = 0; s < nearCount; s++) {
      moved |= move(near[s]);
    }
    return moved;
  }

  private boolean move(int i) {
    int from = labels[i];
    int to = rivals[i];
    if (sizes[from] == 1
        || !(Vectors.squaredDistance(points, i, centres[to]) * sizes[to] / (sizes[to] + 1)
            < LEAST_GAIN
                * Vectors.squaredDistance(points, i, centres[from])
                * sizes[from]
                / (sizes[from] - 1))) {
      return false;
    }
    pull(centres[from], i, -1.0 / --sizes[from]);
    pull(centres[to], i, 1.0 / ++sizes[to]);
    labels[i] = to;
    rivals[i] = from;
    return true;
  }

  private void pull(double[] centre, int row, double share) {
    for (int j = 0; j < centre.length; j++) {
      centre[j] += share * (points.get(row, j) - centre[j]);
    }
  }
}
