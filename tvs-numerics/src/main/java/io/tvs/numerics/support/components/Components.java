package io.tvs.numerics.support.components;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.SubspaceIteration;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.UnaryOperator;

/**
 * The leading principal components of a table, by subspace iteration in single precision (Halko,
 * Martinsson and Tropp 2011). Components that stand out converge; those inside the noise need not.
 *
 * @param scores n × d, with orthogonal columns
 * @param squares each component's sum of squares, largest first
 * @param total the table's sum of squares
 * @param features the table's width
 */
public record Components(Matrix scores, double[] squares, double total, int features) {
  /** Up to this many samples, one Gram matrix costs less than the passes over the table. */
  private static final int GRAM_SAMPLES = 320;

  private static final int GRAM_STEPS = 7;
  private static final int TABLE_STEPS = 4;

  /** Extra vectors, which speed up the last wanted one. */
  private static final int GUARD = 2;

  /** A smaller share of the first component is the rounding error of single precision. */
  private static final double LEAST_SHARE = 3e-7;

  /** Centres the table's columns in place, and returns at most {@code count} components. */
  public static Components of(
      FloatMatrix table, int count, LinearAlgebra.Kernels kernels, Seed seed) {
    int n = table.rows();
    double total = centre(table);
    int width = Math.min(count + GUARD, Math.min(n - 1, table.columns()));
    if (width < 1 || total == 0) {
      return new Components(Matrix.zeros(n, 1), new double[1], 0, table.columns());
    }
    boolean small = n <= GRAM_SAMPLES && n <= table.columns();
    UnaryOperator<FloatMatrix> operator = small ? gram(table, kernels) : twoPasses(table, kernels);
    UnaryOperator<double[][]> step = block -> apply(operator, block, total);
    // A block as wide as the table's rank spans it after one step.
    int steps = width < count + GUARD ? 1 : small ? GRAM_STEPS : TABLE_STEPS;
    Eigenpairs ritz =
        SubspaceIteration.of(step, Collections.nCopies(steps, step), width, n, kernels, seed);
    int kept = 1;
    while (kept < Math.min(count, width) && ritz.values()[kept] > LEAST_SHARE * ritz.values()[0]) {
      kept++;
    }
    double[] squares = Arrays.copyOf(ritz.values(), kept);
    Vectors.scale(squares, total);
    Matrix scores = Matrix.zeros(kept, n);
    Arrays.setAll(
        scores.values(), e -> ritz.vectors().values()[e] * Math.sqrt(Math.max(0, squares[e / n])));
    return new Components(scores.transposed(), squares, total, table.columns());
  }

  public int count() {
    return squares.length;
  }

  /**
   * Returns a component's sum of squares over (√n + √p)² times the noise, which is where the
   * largest would lie if all that the earlier ones leave were independent noise (Marchenko and
   * Pastur).
   */
  public double overNoise(int component) {
    double freedom = scores.rows() - 1.0 - component;
    if (component >= count() || freedom < 1) {
      return 0;
    }
    double rest = total - Vectors.sum(Arrays.copyOf(squares, component));
    return squares[component]
        * freedom
        * features
        / (rest * Math.pow(Math.sqrt(freedom) + Math.sqrt(features), 2));
  }

  /** Returns the leading component of what is left once each cluster is centred. */
  public Components within(Partition partition, LinearAlgebra.Kernels kernels) {
    double[][] centres = Points.centres(scores, partition);
    FloatMatrix rest = FloatMatrix.zeros(scores.rows(), count());
    for (int e = 0; e < rest.values().length; e++) {
      rest.values()[e] =
          (float) (scores.values()[e] - centres[partition.label(e / count())][e % count()]);
    }
    Components leading = of(rest, 1, kernels, new Seed(1));
    return new Components(
        leading.scores, leading.squares, total - Vectors.sum(squares) + leading.total, features);
  }

  /** Returns the p × d map from the centred table to these scores. */
  public Matrix loadings(FloatMatrix centred, LinearAlgebra.Kernels kernels) {
    FloatMatrix left = FloatMatrix.zeros(count(), scores.rows());
    for (int c = 0; c < count(); c++) {
      for (int i = 0; squares[c] > 0 && i < scores.rows(); i++) {
        left.set(c, i, (float) (scores.get(i, c) / squares[c]));
      }
    }
    FloatMatrix product = FloatMatrix.zeros(count(), centred.columns());
    kernels.multiply(left, centred, product);
    return product.gatherRows(Vectors.range(count()), Workers.serial()).transposed();
  }

  private static UnaryOperator<FloatMatrix> gram(FloatMatrix table, LinearAlgebra.Kernels kernels) {
    FloatMatrix gram = FloatMatrix.zeros(table.rows(), table.rows());
    kernels.multiplyTransposed(table, table, gram);
    return rows -> {
      FloatMatrix images = FloatMatrix.zeros(table.rows(), rows.rows());
      kernels.multiplyTransposed(gram, rows, images);
      return images;
    };
  }

  private static UnaryOperator<FloatMatrix> twoPasses(
      FloatMatrix table, LinearAlgebra.Kernels kernels) {
    return rows -> {
      FloatMatrix loadings = FloatMatrix.zeros(rows.rows(), table.columns());
      kernels.multiply(rows, table, loadings);
      FloatMatrix images = FloatMatrix.zeros(table.rows(), rows.rows());
      kernels.multiplyTransposed(table, loadings, images);
      return images;
    };
  }

  /** The operator maps rows to columns. Images are in units of the total. */
  private static double[][] apply(
      UnaryOperator<FloatMatrix> operator, double[][] basis, double total) {
    int n = basis[0].length;
    FloatMatrix rows = FloatMatrix.zeros(basis.length, n);
    for (int r = 0; r < basis.length; r++) {
      Vectors.narrow(basis[r], rows.values(), r * n);
    }
    FloatMatrix columns = operator.apply(rows);
    double[][] images = new double[basis.length][n];
    for (int r = 0; r < basis.length; r++) {
      column(columns, r, 1 / total, images[r]);
    }
    return images;
  }

  private static void column(FloatMatrix from, int column, double factor, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = factor * from.get(i, column);
    }
  }

  private static double centre(FloatMatrix table) {
    float[] mean = new float[table.columns()];
    float[] squares = new float[table.columns()];
    float[] row = new float[table.columns()];
    for (int i = 0; i < table.rows(); i++) {
      System.arraycopy(table.values(), i * row.length, row, 0, row.length);
      add(row, 1f / table.rows(), mean);
    }
    for (int i = 0; i < table.rows(); i++) {
      System.arraycopy(table.values(), i * row.length, row, 0, row.length);
      subtract(mean, row, squares);
      System.arraycopy(row, 0, table.values(), i * row.length, row.length);
    }
    double total = 0;
    for (float square : squares) {
      total += square;
    }
    return total;
  }

  // The JIT vectorises only loops whose arrays share one index, hence the copies of each row.

  private static void add(float[] row, float share, float[] into) {
    for (int j = 0; j < row.length; j++) {
      into[j] += share * row[j];
    }
  }

  private static void subtract(float[] mean, float[] row, float[] squares) {
    for (int j = 0; j < row.length; j++) {
      row[j] -= mean[j];
      squares[j] += row[j] * row[j];
    }
  }

  /** Returns columns × {@code count}: the map from some points to their leading components. */
  public static Matrix axes(Matrix points, int count, LinearAlgebra.Kernels kernels, Seed seed) {
    FloatMatrix table = Vectors.narrow(points);
    return of(table, count, kernels, seed).loadings(table, kernels);
  }
}
