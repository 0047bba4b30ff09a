package io.tvs.cli.reproduce;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.SplittableRandom;

/**
 * Two equal clusters under chain noise, with {@code delta} added to a random {@code share} of the
 * zeros of the precision matrix Ω. If that is not positive definite, its diagonal is raised until
 * its least eigenvalue is the chain's, and it is scaled back to a unit diagonal.
 */
record NearSparsePrecision(int samples, int features, double separation, double delta, double share)
    implements Design {
  private static final double RHO = 0.45;
  private static final int SIGNAL = 10;

  @Override
  public Sample draw(Seed seed) {
    LinearAlgebra.Kernels kernels =
        SparseClustering.builder().build().plugins().get(LinearAlgebra.class, "java").open();
    Eigenpairs precision = kernels.eigenpairs(perturbed(seed.split("precision").random()));
    double least = precision.values()[features - 1];
    double raise = least > 0 ? 0 : 1 - 2 * RHO - least;
    Matrix scaled = precision.vectors().transposed();
    for (int j = 0; j < features; j++) {
      for (int e = 0; e < features; e++) {
        scaled.set(
            j, e, scaled.get(j, e) * Math.sqrt((1 + raise) / (precision.values()[e] + raise)));
      }
    }
    Matrix root = kernels.product(scaled, precision.vectors());

    // The centres are ±Σβ, which whitening takes to ±Σ^½β.
    double[] centre = new double[features];
    for (int j = 0; j < SIGNAL; j++) {
      Vectors.addScaled(root.row(j), 1, centre);
    }
    Vectors.scale(centre, separation / 2 / Math.sqrt(Vectors.dot(centre, centre)));
    Simulation.Draw noise = Simulation.of(features, 0, samples / 2, samples / 2).draw(seed);
    Partition truth = noise.truth();
    Matrix white = noise.matrix();
    int right = 0;
    for (int i = 0; i < samples; i++) {
      double sign = truth.label(i) == 0 ? 1 : -1;
      for (int j = 0; j < features; j++) {
        white.add(i, j, sign * centre[j]);
      }
      right += sign * Vectors.dot(white.row(i), centre) > 0 ? 1 : 0;
    }
    double bayes = (double) right / samples;
    return new Sample(kernels.product(white, root), truth, () -> bayes);
  }

  private Matrix perturbed(SplittableRandom random) {
    Matrix precision = Matrix.zeros(features, features);
    for (int j = 0; j < features; j++) {
      for (int l = 0; l <= j; l++) {
        double value = l == j ? 1 : l == j - 1 ? RHO : random.nextDouble() < share ? delta : 0;
        precision.set(j, l, value);
        precision.set(l, j, value);
      }
    }
    return precision;
  }
}
