package io.tvs.core.propose.sparse;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Pilot;
import io.tvs.numerics.support.components.PrincipalComponents;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Centroids;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The candidates of several pilots, refined and ranked by evidence.
 *
 * @param ranked distinct partitions, best first
 * @param pilots the pilots that were run
 * @param correlation the best one's {@linkplain #residualCorrelation residual correlation}
 */
public record SparseSearch(
    ClippedData screen, List<Scored> ranked, List<SparsePilot> pilots, double correlation) {

  /** The pilots that can find a signal in a few features. */
  public static final String DEFAULT_PILOTS = "seeds,dense,pairs";

  /** Independent noise keeps its largest component within this of the bound for infinite data. */
  public static final double INDEPENDENT = 1.15;

  /** Bounds the cost of a candidate whose evidence creeps up without settling. */
  public static final int STEPS = 20;

  /** Noise gives a log Bayes factor this large with a chance of about e⁻²⁵, whatever the search. */
  public static final double OVERWHELMING = 25;

  /** Independent noise gives 1, and expression data 2 or more. */
  public static final double CORRELATED = 1.5;

  /** Runs the default pilots. */
  public static SparseSearch run(ClippedData screen, int clusters, Seed seed) {
    return run(
        screen,
        clusters,
        Stream.of(DEFAULT_PILOTS.split(",", -1))
            .map(id -> (SparsePilot) screen.context().plugins().get(Pilot.class, id))
            .toList(),
        List.of(),
        STEPS,
        seed);
  }

  /** Lets one candidate climb its evidence. */
  public static SparseSearch from(ClippedData screen, Candidate start, Seed seed) {
    return run(screen, start.partition().clusters(), List.of(), List.of(start), STEPS, seed);
  }

  /** Runs {@code pilots}, and lets {@code others} compete with their candidates. */
  public static SparseSearch run(
      ClippedData screen,
      int clusters,
      List<SparsePilot> pilots,
      List<Candidate> others,
      int steps,
      Seed seed) {
    List<SparsePilot> cheap = pilots.stream().filter(pilot -> !pilot.isCostly()).toList();
    List<Candidate> candidates = new ArrayList<>(others);
    candidates.addAll(propose(screen, clusters, cheap, seed));
    List<Scored> ranked = refine(screen, candidates, steps);
    if (!ranked.isEmpty()) {
      SparseSearch first =
          new SparseSearch(screen, ranked, cheap, residualCorrelation(screen, ranked.get(0), seed));
      // Without scale to guide them, the cheap pilots may find a part of the
      // signal and miss the rest.
      if (cheap.size() == pilots.size()
          || (first.isOverwhelming() && (screen.scaleInforms() || first.isCorrelated()))) {
        return first;
      }
    }
    List<Scored> more =
        refine(
            screen,
            propose(screen, clusters, pilots.stream().filter(SparsePilot::isCostly).toList(), seed),
            steps);
    ranked = rank(Stream.concat(ranked.stream(), more.stream()).toList());
    return new SparseSearch(
        screen, ranked, pilots, residualCorrelation(screen, ranked.get(0), seed));
  }

  /** Returns whether the best evidence is beyond what any search finds in independent noise. */
  public boolean isOverwhelming() {
    return best().evidence() > OVERWHELMING;
  }

  public Scored best() {
    return ranked.get(0);
  }

  /**
   * Returns whether features move together within the best partition's clusters, which its evidence
   * assumes they do not.
   */
  public boolean isCorrelated() {
    return correlation > CORRELATED;
  }

  static List<Candidate> propose(
      ClippedData screen, int clusters, List<SparsePilot> pilots, Seed seed) {
    return pilots.stream()
        .flatMap(pilot -> pilot.candidates(screen, clusters, seed.split(pilot.id())).stream())
        .toList();
  }

  static List<Scored> refine(ClippedData screen, List<Candidate> candidates, int steps) {
    Set<Partition> seen = new HashSet<>();
    return rank(
        Refinement.climb(
            screen,
            candidates.stream().filter(candidate -> seen.add(candidate.partition())).toList(),
            steps));
  }

  private static List<Scored> rank(List<Scored> all) {
    Set<Partition> seen = new HashSet<>();
    return all.stream()
        .sorted(Comparator.comparingDouble(scored -> -scored.evidence()))
        .filter(scored -> seen.add(scored.partition()))
        .toList();
  }

  /**
   * Returns the largest within-cluster eigenvalue over (√n + √p)², where independent noise puts it.
   */
  private static double residualCorrelation(ClippedData screen, Scored scored, Seed seed) {
    Partition partition = scored.partition();
    int n = screen.samples();
    int free = n - partition.clusters();
    double within = (n - 1) * Vectors.sum(screen.inflation()) - scored.explained();
    if (free < 2 || !(within > 1e-3 * n)) {
      return 1;
    }
    Matrix scores =
        PrincipalComponents.ofOperator(
            rows -> withinClusters(screen.timesGram(withinClusters(rows, partition)), partition),
            n,
            1,
            screen.context().kernels(),
            seed.split("residual"));
    double edge = Math.pow(Math.sqrt(free) + Math.sqrt(screen.features()), 2);
    return Vectors.dot(scores.values(), scores.values())
        / (edge * within / free / screen.features());
  }

  private static Matrix withinClusters(Matrix rows, Partition partition) {
    return Centroids.residuals(rows.transposed(), partition).transposed();
  }
}
