package example.spectral;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.api.spi.Suitability;
import io.tvs.numerics.Points;
import io.tvs.numerics.Rounding;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Drops the constraint Z ≥ 0, which leaves an eigenproblem: the optimum is the sum of the K − 1
 * largest eigenvalues of YYᵀ. That is quick, and a looser bound than the full program's.
 */
public final class SpectralSolver implements SdpSolver {
  private static final int MOST_SAMPLES = 2000;

  /** Above the rank of every solver that comes with tvs, so the jar's presence is enough. */
  private static final int RANK = 200;

  @Override
  public String id() {
    return "spectral";
  }

  @Override
  public String description() {
    return "The spectral relaxation of k-means";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(
            "equal",
            "false",
            "Whether to cut the leading eigenvector into clusters of equal size"));
  }

  @Override
  public Suitability assess(ProblemSize size) {
    return size.samples() <= MOST_SAMPLES
        ? new Suitability(RANK, "the affinity is small enough to decompose")
        : Suitability.refused("it takes at most " + MOST_SAMPLES + " samples");
  }

  @Override
  public Session open(Context context) {
    boolean equal = context.options(this).flag("equal");
    return problem -> {
      Matrix points = Points.centred(problem.factor());
      Eigenpairs pairs =
          context.kernels().eigenpairs(context.kernels().innerProducts(points, points));
      int[] leading = IntStream.range(0, problem.clusters() - 1).toArray();
      double optimum = Arrays.stream(leading).mapToDouble(e -> pairs.values()[e]).sum();
      Matrix embedding = pairs.vectors().gatherRows(leading, context.workers()).transposed();
      Partition partition =
          equal
              ? slices(pairs.vectors().row(0), problem.clusters())
              : Rounding.round(problem, points, List.of(embedding, points));
      // The eigenvectors break Z ≥ 0, so the partition is the best feasible point that is known.
      double reached = Points.betweenSquares(points, partition);
      return new SdpSolution(partition, reached, optimum * (1 + 1e-9), reached, true, 1);
    };
  }

  private static Partition slices(double[] scores, int clusters) {
    List<Integer> order =
        IntStream.range(0, scores.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> scores[i]))
            .toList();
    int[] labels = new int[scores.length];
    for (int rank = 0; rank < labels.length; rank++) {
      labels[order.get(rank)] = rank * clusters / labels.length;
    }
    return Partition.of(labels);
  }
}
