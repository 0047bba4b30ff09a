package io.tvs.core.tree;

import io.tvs.api.Noise;
import io.tvs.core.choose.Proposal;
import io.tvs.core.choose.Proposals;
import io.tvs.core.choose.Target;
import io.tvs.core.judge.Contenders;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.Guides;
import io.tvs.core.rows.Sample;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Grows a tree, a level at a time. Every group is sampled, embedded and proposed for; a start is
 * chosen; and the loop makes its split.
 */
public final class TreeGrowth {
  /**
   * Levels that are searched. Each costs a few passes over its rows, and real trees have three or
   * four.
   */
  private static final int DEEPEST = 10;

  private final GroupSampler sampler;
  private final TreeSettings settings;
  private final Guides sampledGuides;
  private final Map<Group, Split> splits = new HashMap<>();
  private final Map<Group, Proposals.Fallback> fallbacks = new ConcurrentHashMap<>();

  /** The groups that are, or lie within, a part far tighter than another of its split. */
  private final Set<Group> tight = new HashSet<>();

  private @Nullable Proposals ofRoot;

  private TreeGrowth(GroupSampler sampler, TreeSettings settings) {
    this.sampler = sampler;
    this.settings = settings;
    sampledGuides = sampler.sampledGuides();
  }

  /** Returns the tree of all the rows. With K given it has at least K leaves, if the rows allow. */
  public static Tree grow(GroupSampler sampler, TreeSettings settings) {
    TreeGrowth growth = new TreeGrowth(sampler, settings);
    growth.grow(List.of(Group.ALL));
    growth.reach(sampler.target().parts());
    return FirstSplit.describe(sampler, growth.root(), Objects.requireNonNull(growth.ofRoot));
  }

  /**
   * Returns the splits for a given K, without what only the root reports. Those of {@code free}
   * that K leaves as they were are not made again.
   */
  public static Tree regrow(Tree free, GroupSampler sampler, TreeSettings settings) {
    TreeGrowth growth = new TreeGrowth(sampler, settings);
    Proposal start =
        free.proposals()
            .orElseThrow()
            .given(sampler.target(), sampler.request())
            .choose()
            .orElseThrow();
    Split known = free.first();
    boolean same =
        start.source() == known.source()
            && start.start().partition().clusters() == known.division().parts().size();
    List<Group> parts =
        growth.record(same ? List.of(known) : new SplitLoop(sampler, settings).run(List.of(start)));
    List<Split> below = free.root().splits().stream().skip(1).toList();
    if (same
        && known.source() == Proposal.Source.GAPS
        && !parts.isEmpty()
        && below.stream().noneMatch(split -> split.source() == Proposal.Source.BISECTION)) {
      growth.record(below);
      free.root()
          .leaves()
          .forEach(
              leaf ->
                  leaf.fallback()
                      .ifPresent(fallback -> growth.fallbacks.put(leaf.group(), fallback)));
    } else {
      growth.grow(parts);
    }
    growth.reach(sampler.target().parts());
    Node root = growth.root();
    return new Tree(
        sampler,
        root,
        root.split().orElseThrow().result(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Contenders.NONE);
  }

  private void grow(List<Group> groups) {
    for (List<Group> level = groups; !level.isEmpty(); ) {
      sampler.context().progress("divide", level.get(0).depth(), level.get(0).depth() + 2);
      level = record(new SplitLoop(sampler, settings).run(choose(level)));
    }
  }

  /** Returns the start of each group that is more than one cluster. */
  private List<Proposal> choose(List<Group> level) {
    List<Sample> samples = sampler.sample(level, sampledGuides.rows());
    int[] largestFirst =
        Vectors.descending(samples.stream().mapToDouble(Sample::population).toArray());
    return sampler
        .context()
        .workers()
        .map(level.size(), g -> choose(level.get(largestFirst[g]), samples.get(largestFirst[g])))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Proposal> choose(Group group, Sample sample) {
    Guides guides = steering(group, sample);
    Target target = target(group, guides);
    Proposals proposals =
        new Proposals(
            sampler.embed(group, sample, sampledGuides.rows(), target.parts(), guides),
            target,
            settings.pilots(),
            settings.preference());
    if (group.equals(Group.ALL)) {
      ofRoot = proposals;
    }
    Optional<Proposal> start = group.depth() < DEEPEST ? proposals.choose() : Optional.empty();
    if (start.isEmpty()) {
      proposals.fallback().ifPresent(fallback -> fallbacks.put(group, fallback));
    }
    return start;
  }

  private Target target(Group group, Guides guides) {
    if (group.equals(Group.ALL)) {
      return sampler.target();
    }
    return tight.contains(group) && guides.classCount() < 2
        ? new Target(Target.Kind.TIGHT_PART, 2)
        : new Target(Target.Kind.PART, Math.max(1, guides.classCount()));
  }

  /**
   * Returns the guides of the classes that lie mostly in a group. Gaps may leave several classes
   * together; any other split has already done what the guides can.
   */
  private Guides steering(Group group, Sample sample) {
    if (group.equals(Group.ALL)) {
      return sampler.guides();
    }
    boolean open =
        group
            .parent()
            .map(division -> splits.get(division.group()))
            .filter(split -> split.source() == Proposal.Source.GAPS)
            .isPresent();
    return sampler.guides().ofClasses(open ? sampledGuides.mostlyAmong(sample.ids()) : new int[0]);
  }

  /**
   * Notes some splits, and returns the parts to search next. A first split into the K given is
   * final, unless gaps made it, which may leave several known classes together. If it may have cut
   * a loose group, its tight parts are searched too, and the cut decides which splits stay.
   */
  private List<Group> record(List<Split> made) {
    for (Split split : made) {
      List<Group> parts = split.division().parts();
      splits.put(split.division().group(), split);
      tight.addAll(
          tight.contains(split.division().group())
              ? parts
              : Arrays.stream(split.spreads().tight()).mapToObj(parts::get).toList());
    }
    Target target = sampler.target();
    Split first = Objects.requireNonNull(splits.get(Group.ALL));
    boolean ofTable = first.result().noise().equals(Optional.of(Noise.LATENT_CLASS));
    boolean finished =
        !target.free()
            && splits.size() == 1
            && first.division().parts().size() == target.parts()
            && (first.source() != Proposal.Source.GAPS || sampledGuides.size() == 0);
    boolean reopened = finished && first.mayCutLooseGroup();
    return !settings.pilots().density() || ofTable
        ? List.of()
        : made.stream()
            .flatMap(split -> split.division().parts().stream())
            .filter(part -> !finished || (reopened && tight.contains(part)))
            .toList();
  }

  /** Splits leaves that have no gap, those with the best case first, until there are enough. */
  private void reach(int clusters) {
    for (Node tree = root();
        tree.leaves().size() < clusters && !tree.fallbacks().isEmpty();
        tree = root()) {
      int leaves = tree.leaves().size();
      // Half of the leaves at a time, so that a small one is split again before a large one is
      // halved.
      List<Proposal> best =
          tree.fallbacks().stream().limit(Math.min(clusters - leaves, (leaves + 1) / 2)).toList();
      List<Group> parts = record(new SplitLoop(sampler, settings).run(best));
      grow(leaves + best.size() < clusters ? parts : List.of());
    }
  }

  private Node root() {
    return Node.of(Group.ALL, splits, fallbacks);
  }
}
