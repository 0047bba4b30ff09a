package io.tvs.core.propose.sparse;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Grows sparse directions from the most correlated pairs of features, which needs no help from
 * scale.
 */
public final class PairPilot implements SparsePilot {

  /** One signal feature among them is enough. They fill six of {@link Growth}'s batches. */
  private static final int SEEDS = 396;

  /** Comparing every pair costs n·p² operations; this allows 30,000 features of 200 samples. */
  private static final double BUDGET = 2e11;

  /** Where scale points to the signal, it is among this many features of largest variance. */
  private static final int RANKED_POOL = 3000;

  /** Features are compared a block against a block, whose products take under 1 MB. */
  private static final int BLOCK = 384;

  @Override
  public String id() {
    return "pairs";
  }

  @Override
  public String description() {
    return "Sparse directions grown from the most correlated pairs of features";
  }

  @Override
  public boolean isCostly() {
    return true;
  }

  @Override
  public List<Candidate> candidates(ClippedData screen, int clusters, Seed seed) {
    int size =
        Math.min(
            screen.features(),
            screen.scaleInforms() ? RANKED_POOL : (int) Math.sqrt(BUDGET / screen.samples()));
    Growth growth = new Growth(screen, Arrays.copyOf(Vectors.descending(screen.variance()), size));
    List<FloatMatrix> blocks = new ArrayList<>();
    int n = screen.samples();
    for (int from = 0; from < size; from += BLOCK) {
      int to = Math.min(size, from + BLOCK);
      blocks.add(
          FloatMatrix.wrap(
              to - from, n, Arrays.copyOfRange(growth.pool().values(), from * n, to * n)));
    }
    double[] strength = new double[size];
    int[] partner = Vectors.range(size);
    screen
        .context()
        .workers()
        .forEach(
            blocks.size(),
            a -> {
              FloatMatrix products = FloatMatrix.zeros(0, 0);
              for (int b = a; b < blocks.size(); b++) {
                if (products.columns() != blocks.get(b).rows()) {
                  products = FloatMatrix.zeros(blocks.get(a).rows(), blocks.get(b).rows());
                }
                screen
                    .context()
                    .kernels()
                    .multiplyTransposed(blocks.get(a), blocks.get(b), products);
                for (int r = 0; r < products.rows(); r++) {
                  keepStrongest(products, r, a * BLOCK + r, b * BLOCK, strength, partner);
                }
              }
            });
    List<int[]> seeds =
        Arrays.stream(Vectors.largest(strength, SEEDS))
            .mapToObj(f -> partner[f] == f ? new int[] {f} : new int[] {f, partner[f]})
            .toList();
    return growth.candidates(id(), seeds, clusters, seed);
  }

  /** Looks only at later features, so that each pair is found once. */
  private static void keepStrongest(
      FloatMatrix products, int row, int feature, int first, double[] strength, int[] partner) {
    float[] values = products.values();
    float largest = (float) strength[feature];
    for (int c = Math.max(0, feature + 1 - first), at = row * products.columns();
        c < products.columns();
        c++) {
      if (Math.abs(values[at + c]) > largest) {
        largest = Math.abs(values[at + c]);
        partner[feature] = first + c;
      }
    }
    strength[feature] = largest;
  }
}
