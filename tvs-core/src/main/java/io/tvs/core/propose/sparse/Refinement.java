package io.tvs.core.propose.sparse;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.api.spi.Candidate;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Scores partitions and climbs their evidence. All advance together, so that a step is two matrix
 * products: one weighs every feature, and one weighs every move of every sample.
 */
public final class Refinement {
  /**
   * Pseudo-samples in each cluster under the prior on sizes; they count against clusters of
   * outliers.
   */
  private static final int PRIOR_SIZE = 4;

  /** After this many steps only the leaders go on. */
  private static final int OPEN_STEPS = 3;

  /** More than one, since the early order of candidates is not always the last. */
  private static final int LEADERS = 4;

  /** All samples move at once, so the evidence may dip before it rises again. */
  private static final int PATIENCE = 2;

  private Refinement() {}

  /** Returns a partition's evidence on data that have not been screened, and so are not clipped. */
  public static double evidence(PartSums parts) {
    double[] between = Vectors.pick(parts.effectSizes(), parts.moments().varying());
    Vectors.scale(between, parts.samples() - 1);
    return SpikeAndSlab.fit(between, parts.parts(), parts.samples() - 1).gain()
        - labelCost(parts.counts());
  }

  /**
   * Returns the best partition met within {@code steps} steps of each candidate, in the same order.
   */
  static List<Scored> climb(ClippedData screen, List<Candidate> candidates, int steps) {
    List<Track> all = candidates.stream().map(Track::new).toList();
    List<Track> active = all;
    for (int step = 0; step <= steps && !active.isEmpty(); step++) {
      advance(screen, active);
      Set<Partition> seen = new HashSet<>();
      active =
          active.stream()
              .filter(track -> track.stale < PATIENCE && seen.add(track.current))
              .sorted(Comparator.comparingDouble(track -> -track.best().evidence()))
              .limit(step + 1 < OPEN_STEPS ? all.size() : LEADERS)
              .toList();
    }
    return all.stream().map(Track::best).toList();
  }

  /** Returns −log of the Dirichlet-multinomial probability of a partition, under any numbering. */
  static double labelCost(int[] sizes) {
    double cost = 0;
    int seen = 0;
    for (int c = 0; c < sizes.length; c++) {
      for (int i = 0; i < sizes[c]; i++) {
        cost += Math.log((double) (PRIOR_SIZE * sizes.length + seen++) / (PRIOR_SIZE + i));
      }
      cost -= Math.log(c + 1);
    }
    return cost;
  }

  private static void advance(ClippedData screen, List<Track> tracks) {
    int k = tracks.get(0).current.clusters();
    FloatMatrix members = FloatMatrix.zeros(tracks.size() * k, screen.samples());
    for (int t = 0; t < tracks.size(); t++) {
      for (int i = 0; i < screen.samples(); i++) {
        members.set(t * k + tracks.get(t).current.label(i), i, 1);
      }
    }
    FloatMatrix sums = screen.sums(members);
    Workers workers = screen.context().workers();
    List<Weighing> weighings =
        workers.map(tracks.size(), t -> Weighing.of(screen, tracks.get(t).current, sums, t * k));
    Matrix products = screen.project(sums);
    workers.forEach(tracks.size(), t -> tracks.get(t).move(weighings.get(t), products, t * k));
  }

  /**
   * The weighted geometry of one partition.
   *
   * @param leading what the best two features add to the evidence
   * @param lengths each centre's squared length
   * @param typical the mean squared length of a sample, which stands in for each one's own
   * @param reaction how much of a sample's pull to its own cluster comes from its part in the
   *     weights
   */
  private record Weighing(
      double[] between,
      SpikeAndSlab slab,
      double[] leading,
      double[] lengths,
      double typical,
      double reaction,
      double explained) {
    /** Replaces the partition's rows of {@code sums} by its weighted centres. */
    static Weighing of(ClippedData screen, Partition partition, FloatMatrix sums, int first) {
      int p = screen.features();
      double[] between = new double[p];
      for (int c = 0; c < partition.clusters(); c++) {
        addSquares(sums.values(), (first + c) * p, 1.0 / partition.size(c), between);
      }
      double explained = Vectors.sum(between);
      screen.restate(between);
      SpikeAndSlab slab = SpikeAndSlab.fit(between, partition.clusters(), screen.freedom());
      double[] weights = new double[p];
      double reaction = slab.weigh(between, weights);
      double[] lengths = new double[partition.clusters()];
      Arrays.setAll(
          lengths, c -> weigh(sums.values(), (first + c) * p, 1.0 / partition.size(c), weights));
      return new Weighing(
          between,
          slab,
          leading(between, slab),
          lengths,
          Vectors.dot(weights, screen.inflation()),
          reaction,
          explained);
    }

    private static double[] leading(double[] between, SpikeAndSlab slab) {
      double first = 0;
      double second = 0;
      for (double value : between) {
        if (value > second) {
          second = Math.min(first, value);
          first = Math.max(first, value);
        }
      }
      return new double[] {slab.contribution(first), slab.contribution(second)};
    }

    /** One feature can always be cut in pieces, so alone it may pay for the labels and no more. */
    double gain(double labelCost) {
      return slab.gain() - Math.max(0, leading[0] - Math.max(leading[1], labelCost));
    }

    private static void addSquares(float[] sums, int at, double factor, double[] into) {
      for (int j = 0; j < into.length; j++) {
        into[j] += factor * sums[at + j] * sums[at + j];
      }
    }

    private static double weigh(float[] sums, int at, double factor, double[] weights) {
      double length = 0;
      for (int j = 0; j < weights.length; j++) {
        double mean = factor * sums[at + j];
        length += weights[j] * mean * mean;
        // Denormal floats would slow the next product a hundredfold.
        sums[at + j] = weights[j] < 1e-12 ? 0 : (float) (weights[j] * mean);
      }
      return length;
    }
  }

  private static final class Track {
    private final String origin;
    private Partition current;
    private @Nullable Scored best;
    private int stale;

    Track(Candidate start) {
      origin = start.origin();
      current = start.partition();
    }

    Scored best() {
      return Objects.requireNonNull(best);
    }

    /** Sends each sample to the cluster that would be most probable were it left out of its own. */
    void move(Weighing weighing, Matrix products, int first) {
      int[] sizes = current.sizes();
      int[] labels = current.labels();
      double[] logs = new double[sizes.length];
      // Labellings close to this one count too; their number is estimated sample by sample.
      double entropy = 0;
      for (int i = 0; i < labels.length; i++) {
        int own = labels[i];
        if (sizes[own] > 1) {
          for (int c = 0; c < sizes.length; c++) {
            double distance =
                weighing.typical() - 2 * products.get(first + c, i) + weighing.lengths()[c];
            int others = c == own ? sizes[c] - 1 : sizes[c];
            logs[c] =
                Math.log(others + PRIOR_SIZE)
                    - distance / 2 * sizes[c] / (c == own ? others : others + 1);
          }
          logs[own] -= weighing.reaction() / sizes[own];
          labels[i] = Vectors.argmax(logs);
          double largest = logs[labels[i]];
          entropy += Vectors.softmax(logs) - largest;
        }
      }
      double cost = labelCost(sizes);
      double evidence = weighing.gain(cost) - cost + entropy;
      stale++;
      if (best == null || evidence > best.evidence()) {
        best =
            new Scored(
                origin,
                current,
                evidence,
                weighing.between(),
                weighing.explained(),
                weighing.slab());
        stale = 0;
      }
      Partition next = Partition.of(labels);
      if (next.clusters() < sizes.length || next.equals(current)) {
        stale = PATIENCE;
      } else {
        current = next;
      }
    }
  }
}
