package io.tvs.isee;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.SparseMatrix;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.covariance.Innovated;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One run's estimates. For a block A with slopes B and residuals E, Ω_AA = (EᵀE/n)⁻¹ and X̃_A =
 * Ω_AA(α + E) = Ω_AA(X_A − BᵀX), so the rows A of Ω are Ω_AA·[I, −Bᵀ].
 */
final class Isee {
  private final TransformRequest request;
  private final boolean shared;

  /** The last slopes of each cluster, or of all at index 0, from which the next round starts. */
  private final Map<Integer, Slopes[]> warm = new HashMap<>();

  Isee(TransformRequest request, boolean shared) {
    this.request = request;
    this.shared = shared;
  }

  /**
   * Returns pairs of neighbours among {@code count} features, the last with a third if they are
   * odd.
   */
  static List<int[]> blocks(int count) {
    int blocks = Math.max(1, count / 2);
    return IntStream.range(0, blocks)
        .mapToObj(b -> IntStream.range(2 * b, b == blocks - 1 ? count : 2 * b + 2).toArray())
        .toList();
  }

  Representation estimate(Partition partition) {
    Residuals all = Residuals.of(request, partition);
    int p = all.features();
    List<int[]> blocks = blocks(p);
    List<Matrix> covariances =
        blocks.stream().map(block -> Matrix.zeros(block.length, block.length)).toList();
    int groups = shared ? 1 : partition.clusters();
    List<Slopes[]> fits = new ArrayList<>();
    double[] shares = new double[groups];
    for (int g = 0; g < groups; g++) {
      Residuals group = groups == 1 ? all : all.ofCluster(g);
      shares[g] = (double) group.samples() / all.samples();
      fits.add(regress(group, blocks, partition.clusters() == 1 ? -1 : g, shares[g], covariances));
    }
    List<Matrix> inverses = covariances.stream().map(this::invert).toList();
    SparseMatrix.Builder average = new SparseMatrix.Builder();
    List<SparseMatrix> own = new ArrayList<>();
    for (int g = 0; g < groups; g++) {
      SparseMatrix.Builder one = new SparseMatrix.Builder();
      assemble(all, blocks, inverses, fits.get(g), 1, one);
      own.add(one.build(p, p));
      assemble(all, blocks, inverses, fits.get(g), shares[g], average);
    }
    return new Innovated(
        request,
        average.build(p, p),
        i -> own.get(groups == 1 ? 0 : partition.label(i)),
        (selected, unused) -> all.root(selected));
  }

  /**
   * Fits every feature of one group, −1 if there are no labels, and adds its share to each block's
   * EᵀE/n.
   */
  private Slopes[] regress(
      Residuals group, List<int[]> blocks, int number, double share, List<Matrix> covariances) {
    double[][] gram = group.gram(1);
    Slopes[] slopes =
        warm.computeIfAbsent(
            number, unused -> Collections.nCopies(gram.length, Slopes.NONE).toArray(Slopes[]::new));
    request
        .context()
        .workers()
        .forEach(
            blocks.size(),
            b -> {
              int[] block = blocks.get(b);
              for (int j : block) {
                Nodewise node = new Nodewise(gram, j, block, group.samples());
                slopes[j] = number < 0 ? node.conservative() : node.byAic(slopes[j]);
              }
              for (int l = 0; l < block.length; l++) {
                for (int m = 0; m < block.length; m++) {
                  covariances
                      .get(b)
                      .add(l, m, share * residualCovariance(gram, block[l], block[m], slopes));
                }
              }
            });
    return slopes;
  }

  private static double residualCovariance(
      double[][] gram, int first, int second, Slopes[] slopes) {
    double sum =
        gram[first][second] - slopes[second].dot(gram[first]) - slopes[first].dot(gram[second]);
    for (int a = 0; a < slopes[first].features().length; a++) {
      sum += slopes[first].values()[a] * slopes[second].dot(gram[slopes[first].features()[a]]);
    }
    return sum;
  }

  private Matrix invert(Matrix covariance) {
    for (int l = 0; l < covariance.rows(); l++) {
      covariance.set(l, l, covariance.get(l, l) == 0 ? 1 : covariance.get(l, l));
    }
    Eigenpairs pairs = request.context().kernels().eigenpairs(covariance);
    Matrix inverse = Matrix.zeros(covariance.rows(), covariance.rows());
    for (int e = 0; e < inverse.rows(); e++) {
      for (int l = 0; l < inverse.rows(); l++) {
        for (int m = 0; m < inverse.rows(); m++) {
          inverse.add(
              l,
              m,
              pairs.vectors().get(e, l)
                  * pairs.vectors().get(e, m)
                  / Math.max(Nodewise.LEAST_VARIANCE, pairs.values()[e]));
        }
      }
    }
    return inverse;
  }

  private static void assemble(
      Residuals scale,
      List<int[]> blocks,
      List<Matrix> inverses,
      Slopes[] slopes,
      double weight,
      SparseMatrix.Builder into) {
    for (int b = 0; b < blocks.size(); b++) {
      int[] block = blocks.get(b);
      for (int l = 0; l < block.length; l++) {
        for (int m = 0; m < block.length; m++) {
          scale.addRow(
              into, block[l], weight * inverses.get(b).get(l, m), block[m], slopes[block[m]]);
        }
      }
    }
  }
}
