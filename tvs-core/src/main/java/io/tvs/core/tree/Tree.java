package io.tvs.core.tree;

import io.tvs.api.spi.MethodResult;
import io.tvs.core.choose.ClusterCount;
import io.tvs.core.choose.GroupSample;
import io.tvs.core.choose.Proposals;
import io.tvs.core.judge.Contenders;
import java.util.Optional;

/**
 * The splits of the rows, before they are cut to K clusters.
 *
 * @param top the first split's result, with what only the root reports: its details, its test
 *     against noise, and other partitions of all the rows
 * @param searched the root's sample, if pilots or a method made the first split. It holds some rows
 *     of every part
 * @param count the case for the number of parts of the first split, if pilots chose it
 * @param proposals those for the root, if the default method made them
 * @param contenders the partitions of the root's sketch that might as well have been its start
 */
public record Tree(
    GroupSampler sampler,
    Node root,
    MethodResult top,
    Optional<GroupSample> searched,
    Optional<ClusterCount> count,
    Optional<Proposals> proposals,
    Contenders contenders) {
  public Split first() {
    return root.split().orElseThrow();
  }
}
