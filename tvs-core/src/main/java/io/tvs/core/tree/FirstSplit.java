package io.tvs.core.tree;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Workings;
import io.tvs.core.choose.ClusterCount;
import io.tvs.core.choose.GroupSample;
import io.tvs.core.choose.Proposal;
import io.tvs.core.choose.Proposals;
import io.tvs.core.choose.Start;
import io.tvs.core.choose.Starts;
import io.tvs.core.choose.Views;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.judge.Contenders;
import io.tvs.core.rows.Division;
import io.tvs.core.rows.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gathers what only the root of a tree reports. */
final class FirstSplit {
  private FirstSplit() {}

  static Tree describe(GroupSampler sampler, Node root, Proposals proposals) {
    Split first = root.split().orElseThrow();
    GroupSample group = proposals.group();
    Function<Start, Partition> extension = start -> SplitLoop.extend(start, group, sampler);
    if (first.source() == Proposal.Source.GAPS) {
      MethodResult top =
          first
              .result()
              .withOrigin(first.origin())
              .withDetail("choice", "gaps")
              .withDetail("noise", "correlated")
              .withAlternatives(
                  Views.of(
                      sampler.request().views(),
                      group.embedding(),
                      () -> afterGaps(first, proposals, sampler),
                      extension));
      return new Tree(
          sampler,
          root,
          top,
          Optional.empty(),
          Optional.empty(),
          Optional.of(proposals),
          Contenders.NONE);
    }
    Starts starts = proposals.starts();
    GroupSample searched = group.forParts(first.result().partition().clusters());
    MethodResult top =
        starts
            .describe(first.result(), searched.request())
            .withWorkings(new Refits(sampler.rows(), first.division(), searched, starts))
            .withAlternatives(
                Views.of(
                    sampler.request().views(), searched.embedding(), starts::ranked, extension));
    // A tree with further splits has levels of its own.
    Optional<ClusterCount> count = proposals.count().filter(scan -> root.splits().size() == 1);
    return new Tree(
        sampler,
        root,
        top,
        Optional.of(searched),
        count,
        Optional.of(proposals),
        starts.contenders());
  }

  /** Returns the pilots' starts, after the first split as it labels the root's sketch. */
  private static List<Start> afterGaps(Split first, Proposals proposals, GroupSampler sampler) {
    GroupSample group = proposals.group();
    Partition parts =
        sampler.rows().label(first.division()).labels().subset(group.sketchIds()).partition();
    Stream<Start> own =
        parts.clusters() > 1
            ? Stream.of(Start.broad("gaps", parts, group.embedding()))
            : Stream.empty();
    return Stream.concat(own, proposals.starts().ranked().stream()).toList();
  }

  /**
   * Repeats the choice and weighing of features on the sketch, under the same model of the noise.
   */
  private record Refits(Rows rows, Division division, GroupSample searched, Starts starts)
      implements Workings {
    @Override
    public Matrix points() {
      return rows.label(division).points();
    }

    @Override
    public Optional<Matrix> heldOut(int[] ids, Partition clusters) {
      Embedding embedding = searched.embedding();
      return Arrays.equals(ids, searched.sketchIds())
          ? starts.best().noise().heldOut(embedding.sketch(), clusters, embedding.context())
          : Optional.empty();
    }

    @Override
    public OptionalDouble guideAccuracy() {
      return starts.guideAccuracy();
    }
  }
}
