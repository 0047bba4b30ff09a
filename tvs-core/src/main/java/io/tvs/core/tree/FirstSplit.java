package io.tvs.core.tree;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Workings;
import io.tvs.core.choose.GroupSample;
import io.tvs.core.choose.Proposal;
import io.tvs.core.choose.Proposals;
import io.tvs.core.choose.Start;
import io.tvs.core.choose.Starts;
import io.tvs.core.choose.Views;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.noise.NoiseModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gathers what only the root of a tree reports. */
final class FirstSplit {
  private FirstSplit() {}

  static Tree describe(TreeRequest request, Node root, Proposals proposals) {
    Split first = root.split().orElseThrow();
    Function<Start, Partition> extension =
        start -> SplitLoop.extend(start, proposals.group(), request);
    Embedding embedding = proposals.group().embedding();
    if (first.source() == Proposal.Source.GAPS) {
      MethodResult top =
          first
              .result()
              .withDetail("pilot", "gaps")
              .withDetail("choice", "gaps")
              .withDetail("noise", "correlated");
      return new Tree(
          request,
          root,
          request.views() == 1
              ? top
              : top.withAlternatives(
                  Views.of(
                      request.views(), embedding, afterGaps(first, proposals, request), extension)),
          Optional.empty(),
          Optional.empty());
    }
    Starts starts = proposals.starts();
    GroupSample searched = proposals.group().forParts(first.result().partition().clusters());
    MethodResult top =
        starts
            .describe(first.result(), searched.request())
            .withWorkings(
                new Refits(
                    first.points(),
                    searched,
                    starts.ranked().get(0).noise(),
                    starts.guideAccuracy()));
    return new Tree(
        request,
        root,
        request.views() == 1
            ? top
            : top.withAlternatives(
                Views.of(request.views(), searched.embedding(), starts.ranked(), extension)),
        Optional.of(searched),
        // A tree with further splits has levels of its own.
        proposals
            .count()
            .filter(count -> root.splits().size() == 1)
            .map(
                count ->
                    count.relabelled(
                        labels -> extension.apply(Start.broad("", labels, embedding)))));
  }

  /** Returns the pilots' starts, after the first split as it labels the root's sketch. */
  private static List<Start> afterGaps(Split first, Proposals proposals, TreeRequest request) {
    GroupSample group = proposals.group();
    Partition parts =
        request.rows().label(first.division()).labels().subset(group.sketchIds()).partition();
    Stream<Start> own =
        parts.clusters() > 1
            ? Stream.of(Start.broad("gaps", parts, group.embedding()))
            : Stream.empty();
    return Stream.concat(own, proposals.starts().ranked().stream()).toList();
  }

  /**
   * Repeats the choice and weighing of features on the sketch, under the same model of the noise.
   */
  record Refits(Matrix points, GroupSample searched, NoiseModel noise, OptionalDouble guideAccuracy)
      implements Workings {
    @Override
    public Optional<Matrix> heldOut(int[] rows, Partition clusters) {
      Embedding embedding = searched.embedding();
      return Arrays.equals(rows, searched.sketchIds())
          ? noise.heldOut(embedding.sketch(), clusters, embedding.context())
          : Optional.empty();
    }
  }
}
