package io.tvs.core.tree;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.InputValues;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.Transform;
import io.tvs.core.choose.GroupSample;
import io.tvs.core.choose.Proposal;
import io.tvs.core.choose.Start;
import io.tvs.core.noise.Weighting;
import io.tvs.core.paper.SelectionLoop;
import io.tvs.core.paper.Settling;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.core.rows.Division;
import io.tvs.core.rows.LabelledRows;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.components.Reduction;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Assignment;
import io.tvs.numerics.support.partition.CrossTable;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.partition.Mixture;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Runs the paper's loop from the chosen start of each group. Its labels make the group's split. */
record SplitLoop(GroupSampler sampler, TreeSettings settings) {
  /**
   * Unequal sizes shift a boundary past few samples. A mixture that moves more has left the
   * solver's answer.
   */
  private static final double MOST_SHIFTED = 0.05;

  /** A loop that changes more than this share of the labels has abandoned its start. */
  private static final double ABANDONED = 0.2;

  /**
   * Returns the split of each proposal. The groups that need sums over all their rows share a pass.
   */
  List<Split> run(List<Proposal> proposals) {
    Workers workers = sampler.context().workers();
    List<Attempt> attempts = workers.map(proposals.size(), p -> attempt(proposals.get(p)));
    List<Division> summed = attempts.stream().flatMap(attempt -> attempt.toSum.stream()).toList();
    List<PartSums> sums = sampler.rows().sum(summed);
    return workers.map(
        proposals.size(),
        p ->
            attempts
                .get(p)
                .split
                .orElseGet(
                    () ->
                        withSums(
                            proposals.get(p),
                            sums.get(summed.indexOf(attempts.get(p).toSum.orElseThrow())))));
  }

  /** Returns the part of every row of a group under a start, with no loop. */
  static LabelledRows extend(Proposal proposal, GroupSampler sampler) {
    Partition start = proposal.start().partition();
    Sketch sketch = proposal.rows().get();
    Projection space = proposal.start().noise().fit(sketch, start, sampler.context()).space(start);
    return sampler.rows().label(division(proposal, sketch, space, sampler));
  }

  /** Returns the partition of all the rows under a start on the root's sketch. */
  static Partition extend(Start start, GroupSample root, GroupSampler sampler) {
    return start.partition().samples() == sampler.request().data().rows()
        ? start.partition()
        : extend(root.proposal(start), sampler).labels().partition();
  }

  private Attempt attempt(Proposal proposal) {
    Sketch sketch = proposal.rows().get();
    Start start = proposal.start();
    Weighting weighting = start.noise().fit(sketch, start.partition(), sampler.context());
    return start
        .noise()
        .spaceForAllRows(weighting, sketch, start.partition(), sampler.context())
        .map(
            space ->
                new Attempt(
                    Optional.empty(), Optional.of(division(proposal, sketch, space, sampler))))
        .orElseGet(() -> new Attempt(Optional.of(loop(proposal, weighting)), Optional.empty()));
  }

  private Split withSums(Proposal proposal, PartSums sums) {
    Start start = proposal.start();
    return loop(
        proposal,
        start.noise().fit(proposal.rows().get(), start.partition(), sums, sampler.context()));
  }

  private Split loop(Proposal proposal, Weighting weighting) {
    Context context = sampler.context();
    Sketch sketch = weighting.samples();
    Partition start = proposal.start().partition();
    Seed seed = proposal.group().seed(sampler.request().seed());
    SelectionLoop loop =
        new SelectionLoop(
            sampler
                .on(sketch, start.clusters(), seed)
                .withInput(InputValues.of(() -> sampler.asRead().apply(proposal.ids()))),
            context.choose(RewardTest.class, "robust-mmd"),
            context.choose(Selector.class, "thompson"),
            settings.rounds(),
            0,
            Settling.USUAL);
    Transform.Session spaces = weighting.widened(context.workers());
    SelectionLoop.Outcome outcome =
        loop.run(spaces, arms(weighting, start), start, settings.epsilon(), () -> {});
    int[] selected =
        settings.rounds() == 0 ? weighting.shortlist().features() : outcome.selection().features();
    if (selected.length == 0) {
      context.warn(
          "No feature passed the reward test, so none is selected. The clusters are those of the"
              + " search, and rest on features that the test rejected.");
      // The few features that passed a round by chance may have moved the labels.
      outcome = outcome.returningTo(start, spaces.given(start));
    }
    Projection projection =
        reduced(
            outcome
                .data()
                .projection(selected.length > 0 ? selected : weighting.shortlist().features()),
            sketch,
            outcome.partition(),
            sampler);
    Matrix points = projection.apply(sketch.data(), context.workers());
    ProblemSize size =
        new ProblemSize(points.rows(), points.columns(), start.clusters(), settings.tolerance());
    SdpSolver solver = context.solver(size);
    SdpSolution solution =
        outcome
            .solves()
            .conclude(points, outcome.partition(), size.tolerance(), seed.split("final"));
    Partition labels =
        settings.mixture() ? shifted(points, start, solution.partition()) : solution.partition();
    int[] moved = moved(start, solution.partition());
    if (moved.length > ABANDONED * start.samples() && proposal.hasGaps().getAsBoolean()) {
      context.warn(
          "The loop abandoned a start whose clusters had clear gaps. Check that the reward test '"
              + loop.reward().id()
              + "', the selector '"
              + loop.selector().id()
              + "' and the solver '"
              + solver.id()
              + "' look for what you want.");
    }
    return new Split(
        Split.keeping(
            proposal.group(), proposal.ids(), proposal.weights(), projection, points, labels),
        proposal.source(),
        proposal.start().origin(),
        proposal.ids(),
        points,
        MethodResult.of(labels, new Selection(selected, inclusion(weighting, outcome)), projection)
            .withSolution(solution)
            .withTrace(outcome.trace())
            .withNoise(proposal.start().noise().kind()),
        settings.tolerance(),
        Map.of(
            Step.LOOP,
            Vectors.pick(proposal.ids(), moved),
            Step.MIXTURE,
            Vectors.pick(proposal.ids(), moved(solution.partition(), labels))));
  }

  /** The shortlist has a head start, and any other feature may be explored. */
  private static SelectionLoop.Arms arms(Weighting weighting, Partition start) {
    ColumnMoments tested = weighting.spaces().given(start).moments();
    return new SelectionLoop.Arms(
        weighting.shortlist().features(),
        Arrays.stream(weighting.samples().moments().varying())
            .filter(j -> !weighting.shortlist().contains(j) && tested.varies(j))
            .toArray());
  }

  /**
   * The mixture may also return to the start, from which k-means draws the boundary of a small
   * cluster away. Where spreads are far from equal, each part has its own variance, and any number
   * of labels may move. Neither mends a solver that missed the k-means optimum.
   */
  private Partition shifted(Matrix points, Partition start, Partition solved) {
    if (Spreads.of(points, solved).tight().length > 0) {
      Partition own = Spreads.refitted(points, solved);
      return spread(points, solved) <= spread(points, own) ? own : solved;
    }
    Partition shifted = Mixture.spherical(points, solved, sampler.context().kernels()).partition();
    boolean returns = isNear(start, shifted) && spread(points, solved) <= spread(points, shifted);
    return returns || isNear(solved, shifted) ? shifted : solved;
  }

  private static boolean isNear(Partition first, Partition second) {
    return Scores.accuracy(first, second) >= 1 - MOST_SHIFTED;
  }

  private static double spread(Matrix points, Partition partition) {
    Workers serial = Workers.serial();
    return Vectors.sum(
        PartSums.of(points, points.moments(serial), Labels.of(partition), serial)
            .withinVariances());
  }

  /** The shortlist's probabilities are those of the start, which other features may have undone. */
  private double[] inclusion(Weighting weighting, SelectionLoop.Outcome outcome) {
    Shortlist shortlist = weighting.shortlist();
    return Arrays.stream(outcome.selection().features()).allMatch(shortlist::contains)
        ? shortlist.inclusion()
        : Shortlist.of(
                PartSums.of(weighting.samples(), outcome.partition(), sampler.context().workers()))
            .inclusion();
  }

  /**
   * Returns the rows on which two partitions into as many parts differ, under their best matching.
   */
  static int[] moved(Partition before, Partition after) {
    int[] earlier = Assignment.owners(CrossTable.of(before, after));
    return IntStream.range(0, before.samples())
        .filter(i -> earlier[after.label(i)] != before.label(i))
        .toArray();
  }

  private static Division division(
      Proposal proposal, Sketch sketch, Projection space, GroupSampler sampler) {
    Partition start = proposal.start().partition();
    Projection projection = reduced(space, sketch, start, sampler);
    return Split.keeping(
        proposal.group(),
        proposal.ids(),
        proposal.weights(),
        projection,
        projection.apply(sketch.data(), sampler.context().workers()),
        start);
  }

  /** Keeps the image of all the rows small enough to hold. */
  private static Projection reduced(
      Projection space, Sketch sketch, Partition partition, GroupSampler sampler) {
    return Reduction.of(
        space,
        sampler.request().data().rows(),
        sketch.data(),
        Optional.of(partition),
        sampler.context(),
        sampler.request().seed().split("reduction"));
  }

  /** Either a finished split, or the division whose sums it waits for. */
  private record Attempt(Optional<Split> split, Optional<Division> toSum) {}
}
