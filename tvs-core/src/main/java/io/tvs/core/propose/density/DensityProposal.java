package io.tvs.core.propose.density;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.judge.GaussianCloudTest;
import io.tvs.core.noise.DiscriminantAnalysis;
import io.tvs.core.propose.sparse.SparseSearch;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** The parts of a group's sample that gaps separate. They are one part if there is no gap. */
public final class DensityProposal {
  /** The largest parts, which stand for all in the test of whether each is one cloud. */
  private static final int TESTED_PARTS = 4;

  /**
   * The parts are single clouds if the judge scores cuts in them at most this much above cuts in
   * Gaussian ones. Simulated types stay below half of it, and real cells lie above it.
   */
  private static final double CLOUD = 0.3;

  /**
   * Clusters into which a part is cut for that test: enough to follow a curve or find a few lumps.
   */
  private static final int TESTED_CUT = 4;

  private final DensitySpace space;
  private final List<Piece> pieces;
  private final Partition parts;
  private final Seed seed;
  private final Context context;

  private DensityProposal(
      DensitySpace space, List<Piece> pieces, Partition parts, Seed seed, Context context) {
    this.space = space;
    this.pieces = pieces;
    this.parts = parts;
    this.seed = seed;
    this.context = context;
  }

  /**
   * Looks in the components of a sketch, then for a type too rare to turn them, then for two that
   * overlap in them. Some feature must vary in the sketch.
   */
  public static DensityProposal of(Sketch sketch, Seed seed, Context context) {
    DensityProposal first = in(DensitySpace.of(sketch, seed, context), seed, context);
    if (first.hasGap()) {
      return first;
    }
    return first
        .space
        .secondLook(seed, context)
        .map(second -> in(second, seed, context))
        .filter(DensityProposal::hasGap)
        .orElseGet(first::alongContrast);
  }

  private DensityProposal alongContrast() {
    return new DensityProposal(
        space,
        pieces,
        ContrastGap.parts(space, pieces, seed, context).orElse(parts),
        seed,
        context);
  }

  private static DensityProposal in(DensitySpace space, Seed seed, Context context) {
    GapSearch search = new GapSearch(space, seed, context);
    return new DensityProposal(space, search.pieces(), search.parts(), seed, context);
  }

  public Partition parts() {
    return parts;
  }

  private boolean hasGap() {
    return parts.clusters() > 1;
  }

  /** Returns the best split in two, for when K calls for one that no gap supports. */
  public Optional<Bisection> bisection() {
    return Bisection.best(space.scores(), pieces, seed, context.kernels());
  }

  /** Returns whether the gaps are so wide that next to no row lies between the parts. */
  public boolean gapsAreWide() {
    return DiscriminantAnalysis.of(space.scores(), Labels.of(parts), context.kernels())
        .leavesNoDoubt();
  }

  /**
   * Returns whether no component stands above independent noise, but those that the parts explain.
   */
  public boolean leavesIndependentNoise() {
    return space.axes().components().overNoise(parts.clusters() - 1) <= SparseSearch.CORRELATED;
  }

  /**
   * Returns whether the components hold nothing more: the parts cut no better than Gaussian clouds.
   */
  public boolean partsAreClouds() {
    return areClouds(this::excess);
  }

  /**
   * Returns whether the parts end in clouds when each is searched again, and then its largest part.
   */
  public boolean endsInClouds() {
    return areClouds(this::excessAtEnd);
  }

  private boolean areClouds(IntToDoubleFunction excess) {
    int[] order = Vectors.descending(Arrays.stream(parts.sizes()).asDoubleStream().toArray());
    int[] largest = Arrays.copyOf(order, Math.min(TESTED_PARTS, order.length));
    double rows = Arrays.stream(largest).map(parts::size).sum();
    double mean = 0;
    // A cloud's excess is near 0, so the later parts cannot undo a large one.
    for (int l = 0; l < largest.length && mean <= CLOUD; l++) {
      mean += excess.applyAsDouble(largest[l]) * parts.size(largest[l]) / rows;
    }
    return mean <= CLOUD;
  }

  private double excessAtEnd(int part) {
    DataMatrix rows = RowSubset.of(space.data(), parts.members(part));
    Sketch sketch = Sketch.view(rows, Sketch.draw(rows, seed), context.workers());
    if (sketch.moments().varying().length == 0) {
      return 0;
    }
    DensityProposal inner = in(DensitySpace.of(sketch, seed, context), seed, context);
    int largest = Vectors.argmax(Arrays.stream(inner.parts.sizes()).asDoubleStream().toArray());
    return inner.hasGap() ? inner.excessAtEnd(largest) : inner.excess(largest);
  }

  private double excess(int part) {
    Matrix own = space.scores().gatherRows(parts.members(part), Workers.serial());
    return GaussianCloudTest.excess(
        Components.of(Vectors.narrow(own), own.columns(), context.kernels(), seed).scores(),
        TESTED_CUT,
        context.kernels(),
        seed.split(part));
  }
}
