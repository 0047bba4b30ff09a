package io.tvs.core.choose.guide;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Geometry;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.rows.Guides;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.components.Scalings;
import io.tvs.numerics.support.covariance.Innovated;
import io.tvs.numerics.support.graph.NeighbourGraph;
import io.tvs.numerics.support.linear.Triangles;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The guides' own say: kernel ridge regression of their classes, averaged over a linear kernel and
 * a graph kernel on the components of every table.
 */
final class KernelRidge {
  /** Added to a kernel's unit diagonal. */
  private static final double RIDGE = 0.1;

  /** The graph kernel is (I − αA)⁻¹, for the normalised adjacency A of this many neighbours. */
  private static final double ALPHA = 0.9;

  private static final int NEIGHBOURS = 10;

  /**
   * Terms of its series. The rest is nearly constant within a cluster, and under a fifth of the
   * whole.
   */
  private static final int STEPS = 16;

  private KernelRidge() {}

  static ClassScores of(Embedding embedding, Guides guides) {
    LinearAlgebra.Kernels kernels = embedding.context().kernels();
    List<Supplier<Matrix>> sources = new ArrayList<>();
    for (Normalisation table : embedding.tables()) {
      Matrix scores = embedding.components(table).scores();
      for (Geometry geometry : List.of(Geometry.PLAIN, Geometry.HALF_WHITENED)) {
        sources.add(
            () -> linear(geometry.points(scores, scores.columns()), guides.rows(), kernels));
        sources.add(() -> diffusion(embedding.graph(table, geometry), guides.rows()));
      }
    }
    ClassScores sum =
        embedding
            .context()
            .workers()
            .map(sources.size(), s -> regress(sources.get(s).get(), guides, kernels))
            .stream()
            .reduce((one, other) -> one.plus(other, 1))
            .orElseThrow();
    return ClassScores.normalised(sum.all(), sum.leftOut());
  }

  /** Returns samples × guides: the cosines between centred directions. */
  private static Matrix linear(Matrix points, int[] guides, LinearAlgebra.Kernels kernels) {
    Matrix directions = Scalings.directions(Points.centred(Scalings.directions(points)));
    return kernels.innerProducts(directions, directions.gatherRows(guides, Workers.serial()));
  }

  /**
   * Returns samples × guides: the graph kernel without its constant part, and with a unit diagonal
   * among the guides.
   */
  static Matrix diffusion(NeighbourGraph graph, int[] guides) {
    int n = graph.samples();
    int reach = Math.min(NEIGHBOURS, graph.width());
    double[] roots = new double[n];
    for (int e = 0; e < graph.neighbours().length; e++) {
      roots[graph.neighbours()[e]] += e % graph.width() < reach ? 1 : 0;
    }
    Arrays.setAll(roots, i -> Math.sqrt(roots[i] + reach));
    double[][] kernel = new double[n][guides.length];
    for (int step = 0; step < STEPS; step++) {
      kernel = step(graph, reach, roots, kernel);
      for (int g = 0; g < guides.length; g++) {
        kernel[guides[g]][g]++;
      }
    }
    double[] constant = new double[guides.length];
    for (int i = 0; i < n; i++) {
      Vectors.addScaled(kernel[i], roots[i], constant);
    }
    Vectors.scale(constant, 1 / Vectors.dot(roots, roots));
    for (int i = 0; i < n; i++) {
      Vectors.addScaled(constant, -roots[i], kernel[i]);
    }
    double[] scales = new double[guides.length];
    for (int g = 0; g < guides.length; g++) {
      scales[g] = 1 / Math.sqrt(Math.max(1e-9, kernel[guides[g]][g]));
    }
    double typical = Vectors.median(scales);
    for (int i = 0; i < n; i++) {
      int guide = Arrays.binarySearch(guides, i);
      Vectors.multiply(scales, kernel[i]);
      Vectors.scale(kernel[i], guide < 0 ? typical : scales[guide]);
    }
    return Matrix.of(kernel);
  }

  private static double[][] step(NeighbourGraph graph, int reach, double[] roots, double[][] from) {
    double[][] to = new double[from.length][from[0].length];
    for (int i = 0; i < from.length; i++) {
      for (int e = i * graph.width(); e < i * graph.width() + reach; e++) {
        int j = graph.neighbours()[e];
        double weight = ALPHA / (roots[i] * roots[j]);
        Vectors.addScaled(from[j], weight, to[i]);
        Vectors.addScaled(from[i], weight, to[j]);
      }
    }
    return to;
  }

  /**
   * With G the guides' own kernel plus the ridge, and α = G⁻¹y, a guide left out scores yᵢ −
   * αᵢ/(G⁻¹)ᵢᵢ.
   */
  static ClassScores regress(Matrix kernel, Guides guides, LinearAlgebra.Kernels kernels) {
    int m = guides.size();
    Matrix gram = kernel.gatherRows(guides.rows(), Workers.serial());
    Matrix targets = Matrix.zeros(m, guides.classCount());
    for (int g = 0; g < m; g++) {
      gram.add(g, g, RIDGE);
      targets.set(g, guides.classes()[g], 1);
    }
    Matrix root = Innovated.cholesky(gram);
    double[][] inverse = new double[m][m];
    for (int g = 0; g < m; g++) {
      inverse[g][g] = 1;
      Triangles.solveLower(root, inverse[g]);
      Triangles.solveUpper(root, inverse[g]);
    }
    Matrix centred = Points.centred(targets);
    Matrix weights = kernels.product(Matrix.of(inverse), centred);
    Matrix leftOut = centred.copy();
    int k = targets.columns();
    Arrays.setAll(
        leftOut.values(), e -> centred.values()[e] - weights.values()[e] / inverse[e / k][e / k]);
    return new ClassScores(kernels.product(kernel, weights), leftOut);
  }
}
