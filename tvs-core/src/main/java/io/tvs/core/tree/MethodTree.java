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
import io.tvs.core.paper.SolverSessions;
import io.tvs.core.plugin.Boundary;
import io.tvs.core.rows.Group;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The tree of a method other than the default: its one split of all the rows. */
public final class MethodTree {
  /** Rows of each cluster that join a sketch which lacks one: enough for a centre and a spread. */
  private static final int FEW = 20;

  private MethodTree() {}

  /** Chooses K if it is free, and runs the method. */
  public static Tree of(ClusteringMethod method, MethodRequest given, TreeRequest request) {
    GroupSample root = root(request, new int[0], given.clusters());
    Optional<ClusterCount> count =
        request.target().free()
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
            .orElseGet(() -> found.projection().apply(given.data(), request.context().workers()));
    int[] ids = Vectors.range(clusters.samples());
    Split split =
        new Split(
            Split.keeping(
                Group.ALL, ids, Vectors.ones(ids.length), found.projection(), points, clusters),
            Proposal.Source.METHOD,
            found.details().getOrDefault("pilot", "the method"),
            ids,
            points,
            found,
            SolverSessions.FINAL_TOLERANCE,
            Map.of());
    GroupSample searched =
        Balanced.among(clusters, root.sketchIds()).clusters() == clusters.clusters()
            ? root
            : root(request, Balanced.rows(clusters, FEW, request.seed()), clusters.clusters());

    return new Tree(
        request,
        Node.of(Group.ALL, Map.of(Group.ALL, split), Map.of()),
        found,
        Optional.of(searched.forParts(clusters.clusters())),
        count.map(scan -> FirstSplit.extended(scan, root, request)));
  }

  /**
   * As {@link #of}, for a method that asks for {@link ClusteringMethod.Stage#DIVIDE}. It takes the
   * place of the pilots and the loop at the root.
   */
  public static Tree divided(
      ClusteringMethod method, MethodRequest given, TreeRequest request, TreeSettings settings) {
    Tree own = TreeGrowth.grow(request, settings);
    if (own.first().source() == Proposal.Source.GAPS) {
      return own;
    }
    Tree flat = of(method, given, request);
    return new Tree(
        request,
        TreeGrowth.below(flat.first(), request, settings),
        flat.top(),
        flat.searched(),
        flat.count());
  }

  private static GroupSample root(TreeRequest request, int[] required, int clusters) {
    return request.embed(
        Group.ALL,
        request.sample(List.of(Group.ALL), required).get(0),
        required,
        clusters,
        request.guides());
  }
}
