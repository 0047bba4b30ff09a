package io.tvs.core.divide;

import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.Transform;
import io.tvs.core.embedding.Communities;
import io.tvs.core.guide.Guides;
import io.tvs.core.prepare.Prepared;
import io.tvs.core.run.Run;
import io.tvs.core.search.Search;
import io.tvs.core.split.AutoMethod;
import io.tvs.core.transform.IdentityTransform;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The splits of the data, before they are cut to K clusters.
 *
 * <p>Gaps are tried first, since they need no K and keep every type whole. They explain the data if
 * each leaf is then one cloud. Real cells seldom are, so there the method makes the first split,
 * and gaps go on from its clusters.
 */
public final class Tree {
  /** Communities of real cells match their known types best at resolutions from 0.5 to 0.8. */
  private static final double RESOLUTION = 0.65;

  /** Gaps must give this share of a given K. The method's search is better at making the rest. */
  private static final double MOST_OF_K = 0.75;

  /** From this K on, one flat split halves large clusters before it finds the small ones. */
  private static final int MANY = 12;

  /**
   * Leaves agree with the guides if they put this share right, which allows for a few wrong guides.
   */
  private static final double GUIDES_RIGHT = 0.8;

  private final Prepared values;
  private final Divider divider;
  private final Optional<FirstSplit> first;
  private final OptionalInt supported;

  private Tree(
      Prepared values, Divider divider, Optional<FirstSplit> first, OptionalInt supported) {
    this.values = values;
    this.divider = divider;
    this.first = first;
    this.supported = supported;
  }

  public static Tree of(Prepared values, Run run) {
    MethodRequest request = values.request();
    if (!isDivisible(request, run)) {
      return from(values, FirstSplit.of(request, run), OptionalInt.empty());
    }
    // The loops cost more than the search, so they wait until the tree may be used.
    Divider gaps = run.timed("divide", () -> new Divider(request).survey());
    if (run.timed(
        "divide", () -> serves(gaps, request, run) && serves(gaps.grow(), request, run))) {
      return new Tree(values, gaps, Optional.empty(), supported(gaps)).orOneSplit(run);
    }
    OptionalInt supported = run.timed("divide", () -> supported(gaps));
    boolean continuous =
        run.settings().chooseClusters() && !run.timed("divide", gaps::leavesAreClouds);
    FirstSplit first =
        continuous
            ? FirstSplit.of(
                request,
                embeddings -> Communities.of(embeddings).at(RESOLUTION, run.seed()).clusters(),
                run)
            : FirstSplit.of(request, run);
    Tree tree = from(values, first, supported);
    // Given K, a further split must displace one of the method's. In real data that loses more
    // types than it finds, since donors and batches leave gaps within a type.
    if (continuous) {
      run.timed("divide", tree.divider::grow);
    }
    return tree;
  }

  /** Returns whether the leaves can be the answer, or be cut to it. */
  private static boolean serves(Divider gaps, MethodRequest request, Run run) {
    int leaves = gaps.root().leaves().size();
    boolean clouds = supported(gaps).isPresent();
    boolean enough =
        run.settings().chooseClusters()
            ? clouds && leaves >= request.clusters()
            : suits(request.clusters(), leaves, clouds);
    return enough && agreesWithGuides(gaps.root().partition(), request, run);
  }

  private static OptionalInt supported(Divider gaps) {
    int leaves = gaps.root().leaves().size();
    return leaves > 1 && gaps.leavesAreClouds() ? OptionalInt.of(leaves) : OptionalInt.empty();
  }

  /**
   * Returns whether the leaves can be cut to a given K. Single clouds can be joined to any smaller
   * K, and cut further if they are many or nearly enough. Leaves with more inside are trusted only
   * where K bears their number out: exactly or, if it is large, nearly.
   */
  static boolean suits(int clusters, int leaves, boolean clouds) {
    if (clouds) {
      return leaves >= Math.min(MANY, MOST_OF_K * clusters);
    }
    return clusters == leaves
        || (clusters >= MANY
            && Math.min(clusters, leaves) >= MOST_OF_K * Math.max(clusters, leaves));
  }

  /**
   * The cut knows nothing of guides, so the leaves themselves must be their classes, or finer if K
   * is free.
   */
  private static boolean agreesWithGuides(Partition leaves, MethodRequest request, Run run) {
    Guides guides = Guides.of(request.guides());
    if (guides.size() == 0) {
      return true;
    }
    int[][] table = guides.table(leaves);
    int pure =
        IntStream.range(0, leaves.clusters())
            .map(c -> Arrays.stream(table).mapToInt(row -> row[c]).max().orElse(0))
            .sum();
    return (run.settings().chooseClusters() ? pure : guides.right(leaves))
        >= GUIDES_RIGHT * guides.size();
  }

  /** Returns how many clusters the data hold, if gaps explain them. */
  OptionalInt supported() {
    return supported;
  }

  Prepared values() {
    return values;
  }

  Divider divider() {
    return divider;
  }

  /** Returns the method's own split, if it is the root. */
  Optional<FirstSplit> first() {
    return first;
  }

  /** Returns whether the method's own split is all there is. */
  boolean isFlat() {
    return first.isPresent() && divider.root().splits().size() == 1;
  }

  /**
   * Where one split can explain the data, the method makes it: it searches harder, and sees a
   * sparse signal that components miss. It stands if it honours the gaps.
   */
  private Tree orOneSplit(Run run) {
    MethodRequest request = values.request();
    // Of many rows the method sees only a sketch, so it can add nothing but a sparse signal.
    boolean complete =
        divider.root().leaves().size() >= request.clusters() && divider.noiseIsCorrelated();
    if (request.data().rows() > Search.SKETCH_ROWS
        && (complete || divider.root().splits().size() > 1)) {
      return this;
    }
    FirstSplit split = FirstSplit.of(request, run);
    Partition leaves = divider.root().partition();
    Partition clusters = split.found().partition();
    // Clusters beyond the leaves are slices of them, unless a sparse signal stands behind them.
    boolean sparse = !split.found().noise().equals(Optional.of(Noise.CORRELATED));
    boolean allowed =
        clusters.clusters() > leaves.clusters()
            ? sparse
            : clusters.clusters() == leaves.clusters() || !run.settings().chooseClusters();
    return allowed && Nesting.holds(clusters, leaves) ? from(values, split, supported) : this;
  }

  private static Tree from(Prepared values, FirstSplit first, OptionalInt supported) {
    Divider divider = new Divider(values.request());
    divider.root().divide(Split.of(first));
    return new Tree(values, divider, Optional.of(first), supported);
  }

  /**
   * Few samples show no gaps below the first split. Near-copies of a document, and the levels of a
   * category, are gaps that mean nothing. And a user who steers the search is not overruled.
   */
  private static boolean isDivisible(MethodRequest request, Run run) {
    if (!run.settings().wants(ClusteringMethod.Stage.DIVIDE)) {
      return false;
    }
    Context context = run.context();
    Options options = AutoMethod.optionsIn(context);
    return options.flag("divide")
        && request.data().rows() >= Communities.LEAST_SAMPLES
        && request.preprocessing() != Preprocessing.TFIDF
        && !request.hasGroups()
        && options.text("choice").equals("auto")
        && context.chosen(Pilot.class).isEmpty()
        && context.choose(Transform.class, IdentityTransform.ID).id().equals(IdentityTransform.ID);
  }
}
