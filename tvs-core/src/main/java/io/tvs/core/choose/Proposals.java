package io.tvs.core.choose;

import com.google.common.base.Suppliers;
import io.tvs.api.DataMatrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.propose.Pilots;
import io.tvs.core.propose.density.Bisection;
import io.tvs.core.propose.density.DensityProposal;
import io.tvs.core.propose.sparse.SparseSearch;
import io.tvs.core.rows.Guides;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What the pilots propose for one group. Each kind of proposal is made when first asked for. */
public final class Proposals implements Choice.Findings {

  /** Parts follow the guides if this share of them fit, which allows for a few wrong guides. */
  private static final double GUIDES_RIGHT = 0.9;

  /** Rows for the loop when the parts come from the density, and so are easily told apart. */
  private static final int CLEAR_ROWS = 400;

  /** However many the parts, this many rows of each give its mean well enough. */
  private static final int LEAST_EACH = 50;

  /**
   * A search for hidden clusters is dear, and is made only where this many could explain every
   * component that stands out.
   */
  private static final int MOST_HIDDEN = 5;

  /**
   * Among many sparse features, a few rows always share some by chance. A hidden cluster has at
   * least this many.
   */
  private static final int LEAST_HIDDEN = 20;

  private final GroupSample group;
  private final Embedding embedding;
  private final Target target;
  private final Pilots pilots;
  private final Preference preference;
  private final Supplier<Optional<DensityProposal>> density;

  private final Supplier<Optional<ClusterCount>> count;
  private final Supplier<Starts> starts;

  public Proposals(GroupSample group, Target target, Pilots pilots, Preference preference) {
    this(
        group,
        target,
        pilots,
        preference,
        Suppliers.memoize(() -> density(group.embedding(), pilots)));
  }

  private Proposals(
      GroupSample group,
      Target target,
      Pilots pilots,
      Preference preference,
      Supplier<Optional<DensityProposal>> density) {
    this.group = group;
    this.target = target;
    this.pilots = pilots;
    this.preference = preference;
    this.density = density;
    embedding = group.embedding();
    count =
        Suppliers.memoize(
            () ->
                target.free() || target.kind() == Target.Kind.TIGHT_PART
                    ? Optional.of(
                        embedding.table().isPresent()
                            ? ClassCount.choose(embedding, target.parts())
                            : ClusterCount.choose(
                                embedding, target.parts(), LeastClusters.of(embedding)))
                    : Optional.empty());
    starts =
        Suppliers.memoize(
            () -> new StartRanking(group.forParts(pilotTarget()), pilots, preference).rank());
  }

  /** Near-copies of a document, and the levels of a category, leave gaps that mean nothing. */
  private static Optional<DensityProposal> density(Embedding embedding, Pilots pilots) {
    return pilots.density()
            && !embedding.holdsWords()
            && embedding.table().isEmpty()
            && embedding.sketch().moments().varying().length > 0
        ? Optional.of(
            DensityProposal.of(
                embedding.sketch(), embedding.seed().split("density"), embedding.context()))
        : Optional.empty();
  }

  /**
   * Returns the proposals for another target, in another request. They share the embedding and the
   * gaps with these.
   */
  public Proposals given(Target other, MethodRequest request) {
    Sketch sketch = embedding.sketch();
    return new Proposals(
        new GroupSample(
            group.group(),
            group.sample(),
            embedding.enoughFor(other.parts()),
            request.on(sketch.data(), sketch.moments(), other.parts(), embedding.seed()),
            group.guides()),
        other,
        pilots,
        preference,
        density);
  }

  /** Returns the start of the group's loop, or nothing if it is one cluster. */
  public Optional<Proposal> choose() {
    return switch (Choice.of(target, this)) {
      case ONE_CLUSTER -> Optional.empty();
      case GAPS ->
          Optional.of(
              balanced(
                  Proposal.Source.GAPS,
                  "gaps",
                  density.get().orElseThrow().parts(),
                  CLEAR_ROWS,
                  () -> true));
      case PILOTS -> Optional.of(fromPilots(starts().best()));
    };
  }

  /**
   * Returns the best split in two of a group that is one cluster, unless its rows are all alike.
   */
  public Optional<Fallback> fallback() {
    return density
        .get()
        .flatMap(DensityProposal::bisection)
        .map(
            two ->
                new Fallback(
                    balanced(
                        Proposal.Source.BISECTION,
                        "a bisection",
                        two.parts(),
                        CLEAR_ROWS,
                        () -> false),
                    two.gain()));
  }

  public GroupSample group() {
    return group;
  }

  /** Returns the pilots' starts, best first. */
  public Starts starts() {
    return starts.get();
  }

  /** Returns the case for the pilots' number of parts, if that was free. */
  public Optional<ClusterCount> count() {
    return count.get();
  }

  @Override
  public int gapParts() {
    return density.get().map(gaps -> gaps.parts().clusters()).orElse(1);
  }

  @Override
  public boolean gapsFollowGuides() {
    return nest(group.guides().among(group.sample().ids()), density.get().orElseThrow().parts());
  }

  @Override
  public boolean partsAreClouds() {
    return density.get().orElseThrow().partsAreClouds();
  }

  @Override
  public boolean partsEndInClouds() {
    return density.get().orElseThrow().endsInClouds();
  }

  @Override
  public boolean gapsAreWide() {
    return density.get().orElseThrow().gapsAreWide();
  }

  @Override
  public boolean noiseIsIndependent() {
    return density.get().orElseThrow().leavesIndependentNoise();
  }

  @Override
  public int pilotParts() {
    return starts().best().partition().clusters();
  }

  @Override
  public boolean pilotIsSparse() {
    return !starts().best().isBroad();
  }

  @Override
  public boolean hidesSparseClusters() {
    return embedding.samples() >= 2 * LEAST_HIDDEN
        && density.get().isPresent()
        && StartRanking.mayBeIndependent(embedding, MOST_HIDDEN)
        && pilotIsSparse()
        && starts().search().filter(SparseSearch::isOverwhelming).isPresent()
        && Arrays.stream(starts().best().partition().sizes())
            .allMatch(size -> size >= LEAST_HIDDEN);
  }

  @Override
  public boolean pilotHonoursGaps() {
    return Nesting.holds(
        starts().best().partition(),
        Balanced.among(density.get().orElseThrow().parts(), embedding.sketch().rows()));
  }

  /**
   * Returns whether the parts are mostly of one class each, or the classes mostly in one part each.
   */
  static boolean nest(Guides guides, Partition parts) {
    int[][] table = guides.table(Labels.of(parts));
    int whole = Arrays.stream(table).mapToInt(row -> Arrays.stream(row).max().orElse(0)).sum();
    int pure =
        IntStream.range(0, parts.clusters())
            .map(c -> Arrays.stream(table).mapToInt(row -> row[c]).max().orElse(0))
            .sum();
    return Math.max(whole, pure) >= GUIDES_RIGHT * guides.size();
  }

  private int pilotTarget() {
    return count().map(ClusterCount::clusters).orElse(target.parts());
  }

  /**
   * A uniform sketch has few rows of a small cluster, so a broad start is extended to the whole
   * sample and drawn again. A sparse one is tied to the rows that it was searched on.
   */
  private Proposal fromPilots(Start start) {
    Proposal onSketch = group.proposal(start);
    Sketch sketch = embedding.sketch();
    if (sketch.isWhole() || !start.isBroad() || embedding.table().isPresent()) {
      return onSketch;
    }
    Context context = embedding.context();
    Projection space =
        start.noise().fit(sketch, start.partition(), context).space(start.partition());
    return balanced(
        Proposal.Source.PILOTS,
        start.origin(),
        sketch.lift(start.partition(), space, context.workers()),
        Sketch.ROWS,
        onSketch.hasGaps());
  }

  /** Returns the start on about {@code count} rows, as many of a small part as of a large one. */
  private Proposal balanced(
      Proposal.Source source, String origin, Partition parts, int count, BooleanSupplier hasGaps) {
    int[] rows =
        Balanced.rows(parts, Math.max(LEAST_EACH, count / parts.clusters()), embedding.seed());
    Labels labels = Labels.of(parts).subset(rows);
    DataMatrix data = group.sample().data();
    int features = embedding.sketch().moments().varying().length;
    Workers workers = embedding.context().workers();
    return new Proposal(
        group.group(),
        source,
        Start.broad(origin, labels.partition(), embedding),
        Vectors.pick(group.sample().ids(), rows),
        Arrays.stream(labels.toArray())
            .mapToDouble(c -> (double) parts.size(c) / labels.size(c))
            .toArray(),
        () -> Sketch.of(data, features, rows, workers),
        hasGaps);
  }

  /**
   * A split for when K calls for more clusters than gaps give.
   *
   * @param gain as {@link Bisection#gain}
   */
  public record Fallback(Proposal proposal, double gain) {}
}
