package io.tvs.core.tree;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Workings;
import io.tvs.core.choose.ClusterCount;
import io.tvs.core.choose.GroupSample;
import io.tvs.core.choose.Proposal;
import io.tvs.core.judge.Contenders;
import io.tvs.core.paper.SolverSessions;
import io.tvs.core.plugin.Boundary;
import io.tvs.core.rows.Group;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The tree of a method other than the default: its one split of all the rows. */
final class MethodTree {
  /** Rows of each cluster that join a sketch which lacks one: enough for a centre and a spread. */
  private static final int FEW = 20;

  private MethodTree() {}

  /** Chooses K if it is free, and runs the method. */
  static Tree of(ClusteringMethod method, GroupSampler sampler) {
    MethodRequest given = sampler.request();
    GroupSample root = root(sampler, new int[0], given.clusters());
    Optional<ClusterCount> count =
        sampler.target().free()
            ? Optional.of(
                ClusterCount.choose(
                    root.forParts(given.clusters()).embedding(), given.clusters(), 1))
            : Optional.empty();
    MethodResult found =
        Boundary.fit(
            method, given.withClusters(count.map(ClusterCount::clusters).orElse(given.clusters())));
    Partition clusters = found.partition();

    Matrix points =
        found
            .workings()
            .map(Workings::points)
            .orElseGet(() -> found.projection().apply(given.data(), sampler.context().workers()));
    int[] ids = Vectors.range(clusters.samples());
    Split split =
        new Split(
            Split.keeping(
                Group.ALL, ids, Vectors.ones(ids.length), found.projection(), points, clusters),
            Proposal.Source.METHOD,
            found.origin().orElse("the method"),
            ids,
            points,
            found,
            SolverSessions.FINAL_TOLERANCE,
            Map.of());
    GroupSample searched =
        Balanced.among(clusters, root.sketchIds()).clusters() == clusters.clusters()
            ? root
            : root(
                sampler,
                Balanced.rows(clusters, FEW, sampler.request().seed()),
                clusters.clusters());

    return new Tree(
        sampler,
        Node.of(Group.ALL, Map.of(Group.ALL, split), Map.of()),
        found,
        Optional.of(searched.forParts(clusters.clusters())),
        count,
        Optional.empty(),
        Contenders.NONE);
  }

  private static GroupSample root(GroupSampler sampler, int[] required, int clusters) {
    return sampler.embed(
        Group.ALL,
        sampler.sample(List.of(Group.ALL), required).get(0),
        required,
        clusters,
        sampler.guides());
  }
}
