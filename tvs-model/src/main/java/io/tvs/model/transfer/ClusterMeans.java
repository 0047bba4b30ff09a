package io.tvs.model.transfer;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.model.parts.TrainingSummary;
import io.tvs.model.prepare.Imputation;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The clusters' means as the factors of a Gaussian model, x = centre + Lᵀz + noise, with a row of L
 * for each cluster.
 */
final class ClusterMeans {
  /**
   * Clusters nearer than this many standard deviations mislabel about a quarter of each other's
   * samples.
   */
  private static final double CONFUSED = 1.5;

  private final Matrix means;
  private final double[] spreads;
  private final int[] sizes;
  private final double[] centre;
  private final Matrix loadings;

  /**
   * A feature beyond the first {@code inputs} was not selected, so its means count only as far as
   * they exceed chance.
   */
  ClusterMeans(TrainingSummary summary, double[] shares, int inputs) {
    means = summary.means();
    spreads = summary.spreads();
    sizes = summary.sizes();
    centre = new double[spreads.length];
    IntStream.range(0, shares.length)
        .forEach(c -> Vectors.addScaled(means.row(c), shares[c], centre));
    loadings = Matrix.zeros(shares.length, centre.length);
    for (int j = 0; j < centre.length; j++) {
      double evidence = 0;
      for (int c = 0; c < shares.length; c++) {
        evidence += sizes[c] * Math.pow((means.get(c, j) - centre[j]) / spreads[j], 2);
      }
      double kept =
          j < inputs ? 1 : Math.max(0, 1 - (shares.length + Math.log(centre.length)) / evidence);
      for (int c = 0; c < shares.length; c++) {
        loadings.set(c, j, kept * (means.get(c, j) - centre[j]) * Math.sqrt(shares[c]));
      }
    }
  }

  double[] centre() {
    return centre.clone();
  }

  Matrix loadings(int[] columns) {
    return loadings.gatherColumns(columns, Workers.serial());
  }

  /**
   * Returns columns × K: the map from some features, less their centre, to the expected z. It is
   * Ψ⁻¹Lᵀ(I + LΨ⁻¹Lᵀ)⁻¹.
   */
  Matrix regression(int[] columns, LinearAlgebra.Kernels kernels) {
    int k = sizes.length;
    Matrix own = loadings(columns);
    Matrix weighed = own.transposed();
    Arrays.setAll(
        weighed.values(), e -> weighed.values()[e] / Math.pow(spreads[columns[e / k]], 2));
    Eigenpairs pairs = kernels.eigenpairs(kernels.product(own, weighed));
    Matrix shrunk = pairs.vectors().copy();
    Arrays.setAll(
        shrunk.values(), e -> shrunk.values()[e] / (1 + Math.max(0, pairs.values()[e / k])));
    return kernels.product(weighed, kernels.product(pairs.vectors().transposed(), shrunk));
  }

  /** Returns how a model of some columns alone fills a missing value. */
  Imputation imputation(int[] columns, int[] places) {
    return new Imputation.Factors(
        places,
        Vectors.pick(centre, columns),
        Arrays.stream(columns).mapToDouble(j -> spreads[j] * spreads[j]).toArray(),
        loadings(columns));
  }

  /**
   * Returns the pairs of clusters, from 0, that some columns cannot tell apart, though all of them
   * did much better.
   */
  List<int[]> confused(int[] columns) {
    List<int[]> pairs = new ArrayList<>();
    int[] all = Vectors.range(centre.length);
    for (int a = 0; a < sizes.length; a++) {
      for (int b = a + 1; b < sizes.length; b++) {
        double left = separation(a, b, columns);
        if (left < CONFUSED * CONFUSED && 2 * left < separation(a, b, all)) {
          pairs.add(new int[] {a, b});
        }
      }
    }
    return pairs;
  }

  /**
   * Returns the squared distance between two clusters, in standard deviations. What the error of
   * their means adds to it is taken off, and so is the standard error of that.
   */
  private double separation(int a, int b, int[] columns) {
    double chance = 1.0 / sizes[a] + 1.0 / sizes[b];
    return Arrays.stream(columns)
            .mapToDouble(j -> Math.pow((means.get(a, j) - means.get(b, j)) / spreads[j], 2))
            .sum()
        - chance * (columns.length + Math.sqrt(2.0 * columns.length));
  }
}
