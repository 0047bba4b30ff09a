package io.tvs.numerics.support.partition;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.SdpProblem;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A search for the best k-means partition, after Fritzke's breathing k-means (arXiv 2006.15666).
 * Single-point moves cannot carry a centre across the data. So a few centres are added where the
 * error is large, and as many clusters are then joined where that costs least.
 */
public final class Breathing {
  /** Fresh starts. The breaths gain more than further ones would. */
  private static final int STARTS = 4;

  /**
   * A breath adds a random number of centres: up to one for this many clusters, or up to this many
   * if that is more.
   */
  private static final int DEPTH = 4;

  /** The search ends after this many breaths in a row make no progress. */
  private static final int PATIENCE = 10;

  /** The same where a search has given the start, which breaths seldom improve. */
  private static final int PATIENCE_WITH_HINT = 3;

  /** Sweeps after which a partition is weighed. Most of what moves can gain comes early. */
  private static final int SWEEPS = 4;

  /**
   * One that then trails the best by under this share may yet overtake it, and gets further sweeps.
   */
  private static final double CLOSE = 0.005;

  private static final int FURTHER_SWEEPS = 12;

  /** A smaller share of the sum of squares is not worth further breaths. */
  private static final double PROGRESS = 1e-3;

  private final Matrix points;
  private final double[] weights;
  private final int clusters;
  private final Seeding seeding;

  /** Each point stands for as many rows as its weight. */
  public Breathing(Matrix points, double[] weights, int clusters) {
    this.points = points;
    this.weights = weights;
    this.clusters = clusters;
    seeding = new Seeding(points);
  }

  public Breathing(Matrix points, int clusters) {
    this(points, Vectors.ones(points.rows()), clusters);
  }

  /**
   * Returns whether a solve is an answer. One with a hint and no bound is a step in a loop, which
   * the next will revise.
   */
  public static boolean isWanted(SdpProblem problem) {
    return problem.certify() || problem.hint().isEmpty();
  }

  /** Returns the best partition found from some known ones and a few fresh starts. */
  public Partition search(List<Partition> known, Seed seed) {
    SplittableRandom random = seed.random();
    Descent whole = new Descent(points, weights, new int[points.rows()], 1);
    List<Partition> starts = new ArrayList<>(known);
    for (int start = 0; start < STARTS; start++) {
      starts.add(Partition.of(withCentres(whole, clusters, random)));
    }
    return breathe(starts, PATIENCE, random);
  }

  /** Returns the best partition found from some good ones, by a shorter search. */
  public Partition improve(List<Partition> known, Seed seed) {
    return breathe(known, PATIENCE_WITH_HINT, seed.random());
  }

  private Partition breathe(List<Partition> starts, int patience, SplittableRandom random) {
    Run best =
        starts.stream()
            .map(start -> run(start.labels(), 2 * SWEEPS))
            .min(Comparator.comparingDouble(Run::squares))
            .orElseThrow();
    best = swept(best.descent, FURTHER_SWEEPS);
    for (int failed = 0; failed < patience && best.squares > 0; ) {
      Run next = breath(best.descent, random);
      next = next.squares < (1 + CLOSE) * best.squares ? swept(next.descent, FURTHER_SWEEPS) : next;
      failed = next.squares < (1 - PROGRESS) * best.squares ? 0 : failed + 1;
      best = next.squares < best.squares ? next : best;
    }
    return best.descent.settle();
  }

  private Run breath(Descent from, SplittableRandom random) {
    int more =
        Math.min(points.rows(), clusters + 1 + random.nextInt(Math.max(DEPTH, clusters / DEPTH)));
    Descent wider = new Descent(points, weights, withCentres(from, more, random), more);
    wider.sweep(SWEEPS);
    return run(wider.joined(clusters), SWEEPS);
  }

  private int[] withCentres(Descent from, int count, SplittableRandom random) {
    Partition partition = from.sweep(0);
    int[] labels = partition.labels();
    seeding.extend(weights, labels, from.squares(), partition.clusters(), count, random);
    return labels;
  }

  private Run run(int[] labels, int sweeps) {
    return swept(new Descent(points, weights, labels, clusters), sweeps);
  }

  private Run swept(Descent descent, int sweeps) {
    descent.sweep(sweeps);
    return new Run(descent, Vectors.dot(weights, descent.squares()));
  }

  private record Run(Descent descent, double squares) {}
}
