package io.tvs.core.tree;

import io.tvs.api.Matrix;
import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Selection;
import io.tvs.core.choose.Proposal;
import io.tvs.core.choose.Target;
import io.tvs.core.noise.Discriminants;
import io.tvs.core.noise.Projections;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.core.rows.Division;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.PartSums;
import io.tvs.core.rows.PooledSample;
import io.tvs.core.rows.Rows;
import io.tvs.core.rows.Rule;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;

/**
 * One flat rule for the clusters of a tree: exactly K of them, or as many as the data support.
 *
 * @param owners the cluster of each leaf
 * @param supported how many clusters gaps separate, if K called for more
 */
public record Cut(Tree tree, Rule rule, int[] owners, OptionalInt supported) {
  /** Rows of each leaf that give the covariance, in which a rare one so has its say. */
  private static final int ROWS_EACH = 300;

  /** Rows on which features are weighed against the clusters, and the fewest of each cluster. */
  private static final int WEIGHED_ROWS = 1000;

  private static final int LEAST_WEIGHED = 20;

  /**
   * A single split with the right number of parts is its own rule. Otherwise the directions of all
   * the splits make one space, in which leaves are joined and the components of each cluster are
   * learnt.
   */
  public static Cut of(Tree tree) {
    GroupSampler sampler = tree.sampler();
    Context context = sampler.context();
    Target target = sampler.target();
    List<Split> splits = tree.root().splits();
    List<Group> leaves = tree.root().leaves().stream().map(Node::group).toList();
    if (splits.size() == 1
        && (target.free() ? !tree.first().mayCutLooseGroup() : leaves.size() <= target.parts())) {
      // Another method's labels are its own. The default's are those that the model gives.
      Rule own = tree.first().division().rule();
      return new Cut(
          tree,
          tree.first().source() == Proposal.Source.METHOD
              ? own
              : Rule.of(own.projection(), own.mixture()),
          Vectors.range(leaves.size()),
          OptionalInt.empty());
    }
    PooledSample sample =
        PooledSample.of(sampler.rows(), leaves, ROWS_EACH, sampler.sampledGuides().rows());
    Projection directions =
        Projections.concatenate(splits.stream().map(split -> split.result().projection()).toList());
    Matrix spanned = directions.apply(sample.data(), context.workers());
    Matrix map = Discriminants.map(spanned, sample.labels().partition(), context.kernels());
    Joining joining =
        new Joining(
            context.kernels().product(spanned, map),
            sample.labels(),
            sample.populations(),
            sampler.guides().among(sample.ids()).leaders(sample.labels()));
    int[] owners =
        target.free()
            ? joining.fragments(target.parts(), communities(tree, sample.populations()))
            : joining.downTo(target.parts());
    Matrix flat =
        Discriminants.map(
            spanned,
            Partition.of(Vectors.pick(owners, sample.labels().toArray())),
            context.kernels());
    Matrix points = context.kernels().product(spanned, flat);
    Projection projection =
        directions.withWeights(context.kernels().product(directions.weights().orElseThrow(), flat));
    return new Cut(
        tree,
        Rule.of(projection, ComponentFit.of(points, sample.labels(), owners, sample.weights())),
        owners,
        supported(splits, leaves.size(), joining));
  }

  /**
   * Returns the same cut, in which cluster c has the number {@code numbers[c]}. Several may share
   * one.
   */
  Cut renumbered(int[] numbers) {
    return new Cut(tree, rule.renumbered(numbers), Vectors.pick(numbers, owners), supported);
  }

  /** Returns the same cut, once this machine holds more of the rows. */
  public Cut holding(MethodRequest held, Rows rows) {
    return new Cut(
        new Tree(
            tree.sampler().holding(held, rows),
            tree.root(),
            tree.top(),
            tree.searched(),
            tree.count(),
            tree.proposals(),
            tree.contenders()),
        rule,
        owners,
        supported);
  }

  /** Returns the division of all the rows into the clusters. */
  public Division division() {
    return new Division(Group.ALL, rule);
  }

  /** Returns whether the clusters are the parts of the first split. */
  public boolean isFirstSplit() {
    return tree.root().splits().size() == 1 && rule.parts() == owners.length;
  }

  /** Returns where the clusters came from, in words. */
  public String origin() {
    Split first = tree.first();
    return first.origin()
        + (isFirstSplit() || first.source() == Proposal.Source.GAPS ? "" : ", then gaps");
  }

  /** Returns up to {@code each} rows of every cluster. */
  public PooledSample sample(int each) {
    return PooledSample.of(tree.sampler().rows(), division().parts(), each, new int[0]);
  }

  /** Returns a few rows of every cluster. */
  PooledSample fewOfEach() {
    return sample(Math.max(LEAST_WEIGHED, WEIGHED_ROWS / rule.parts()));
  }

  /** Returns the clusters of all the rows, as a method reports them. */
  public MethodResult result() {
    MethodResult top = tree.top();
    Partition clusters = tree.sampler().rows().label(division()).labels().partition();
    if (isFirstSplit()) {
      return new MethodResult(
          clusters,
          top.selection(),
          top.projection(),
          top.solution().filter(solved -> solved.partition().samples() == clusters.samples()),
          top.structure(),
          top.trace(),
          top.alternatives(),
          top.details(),
          top.noise(),
          top.workings(),
          top.origin());
    }
    List<Split> splits = tree.root().splits();
    PooledSample few = fewOfEach();
    Workers workers = tree.sampler().context().workers();
    Selection selection =
        new Selection(
            Branch.of(this)
                .all()
                .flatMapToInt(branch -> Arrays.stream(branch.selected()))
                .distinct()
                .sorted()
                .toArray(),
            Shortlist.of(
                    PartSums.of(few.data(), few.data().moments(workers), few.labels(), workers))
                .inclusion());

    return MethodResult.of(clusters, selection, rule.projection())
        .withNoise(Noise.CORRELATED)
        .withTrace(splits.stream().flatMap(split -> split.result().trace().stream()).toList())
        .withAlternatives(top.alternatives())
        .withOrigin(origin())
        .withDetail("noise", "correlated")
        .withDetail("choice", "gaps")
        .withDetail("splits", Integer.toString(splits.size()));
  }

  /**
   * Returns the largest leaf within each part of a first split that needed no gaps. Those parts
   * were meant to be apart, so only what was split off them can be a fragment, or a further piece
   * of a loose group.
   */
  private static BitSet communities(Tree tree, int[] populations) {
    BitSet largest = new BitSet();
    if (tree.first().source() != Proposal.Source.GAPS) {
      int from = 0;
      for (Node part : tree.root().children()) {
        int to = from + part.leaves().size();
        largest.set(
            from + Vectors.argmax(Arrays.stream(populations, from, to).asDoubleStream().toArray()));
        from = to;
      }
      if (tree.first().mayCutLooseGroup()) {
        int[] places = largest.stream().toArray();
        Arrays.stream(tree.first().spreads().loose())
            .skip(1)
            .forEach(part -> largest.clear(places[part]));
      }
    }
    return largest;
  }

  /** If any split had no gap, counts the leaves that gaps gave, and a cluster's fragments once. */
  private static OptionalInt supported(List<Split> splits, int leaves, Joining joining) {
    long forced =
        splits.stream().filter(split -> split.source() == Proposal.Source.BISECTION).count();
    if (forced == 0) {
      return OptionalInt.empty();
    }
    long whole = Arrays.stream(joining.fragments(2, new BitSet())).distinct().count();
    return OptionalInt.of((int) Math.min(leaves - forced, whole));
  }
}
