package io.tvs.core.judge;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.covariance.Innovated;
import io.tvs.numerics.support.graph.NeighbourGraph;
import io.tvs.numerics.support.linear.GramSchmidt;
import io.tvs.numerics.support.linear.Vectors;
import java.util.stream.IntStream;

/**
 * The likelihood of a mixture with one full covariance, and modularity among near neighbours:
 *
 * <pre>−½ log det(W + 0.01 T)/det(1.01 T) + Σ πₖ log πₖ + 3 × modularity,</pre>
 *
 * with W and T the within-cluster and total scatter of some principal components. Cutting a
 * continuous factor earns nothing in the likelihood, so it prefers a gap to the broadest direction.
 */
public final class GaussianJudge implements Judge {
  /** Bounds what one very clean direction can earn. */
  private static final double RIDGE = 0.01;

  /** Any weight from 2 to 5 does as well. */
  private static final double MODULARITY = 3;

  /** The components, turned and scaled so that T is the identity. */
  private final Matrix white;

  private final NeighbourGraph graph;

  public GaussianJudge(Matrix scores, NeighbourGraph graph) {
    Matrix columns = Points.centred(scores).transposed();
    double[][] axes =
        IntStream.range(0, columns.rows()).mapToObj(columns::row).toArray(double[][]::new);
    GramSchmidt.orthonormalise(axes);
    white = Matrix.of(axes).transposed();
    this.graph = graph;
  }

  @Override
  public double score(Partition partition) {
    return likelihood(partition)
        + MODULARITY * graph.modularity(partition, graph.reach(partition.clusters()));
  }

  /** T − W has the rank of the K centres, so the determinant is that of a K × K matrix. */
  public double likelihood(Partition partition) {
    int k = partition.clusters();
    double[][] centres = Points.centres(white, partition);
    Matrix rest = Matrix.zeros(k, k);
    double sum = 0;
    for (int a = 0; a < k; a++) {
      double share = (double) partition.size(a) / partition.samples();
      sum += share * Math.log(share);
      for (int b = 0; b < k; b++) {
        double between =
            Math.sqrt((double) partition.size(a) * partition.size(b))
                * Vectors.dot(centres[a], centres[b]);
        rest.set(a, b, (a == b ? 1 : 0) - between / (1 + RIDGE));
      }
    }
    Matrix root = Innovated.cholesky(rest);
    for (int a = 0; a < k; a++) {
      sum -= Math.log(root.get(a, a));
    }
    return sum;
  }
}
