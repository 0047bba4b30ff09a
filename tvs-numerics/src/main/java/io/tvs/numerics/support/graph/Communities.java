package io.tvs.numerics.support.graph;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Agglomeration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The communities of neighbour graphs, by the Louvain method (Blondel and others 2008): move single
 * nodes for as long as modularity rises, then treat each community as a node, and repeat.
 */
public final class Communities {

  /** Neighbours that each graph gives a sample, as is usual for single cells. */
  private static final int REACH = 15;

  /** Sweeps over the nodes at one level. Nearly all moves come in the first few. */
  private static final int SWEEPS = 10;

  /** A resolution that cuts most data finer than their clusters, from which pieces are joined. */
  private static final double FINE = 1.5;

  /** Each node's links, one entry for each. A link within a node is an entry for itself. */
  private final int[][] links;

  private Communities(int[][] links) {
    this.links = links;
  }

  /** Returns the sum of some graphs: a link that several show counts as often. */
  public static Communities of(List<NeighbourGraph> graphs) {
    int n = graphs.get(0).samples();
    IntStream.Builder[] ends =
        Stream.generate(IntStream::builder).limit(n).toArray(IntStream.Builder[]::new);
    for (NeighbourGraph graph : graphs) {
      for (int e = 0; e < graph.neighbours().length; e++) {
        if (e % graph.width() < REACH) {
          ends[e / graph.width()].add(graph.neighbours()[e]);
          ends[graph.neighbours()[e]].add(e / graph.width());
        }
      }
    }
    return new Communities(
        Arrays.stream(ends).map(own -> own.build().toArray()).toArray(int[][]::new));
  }

  /** Returns the modularity of one graph's communities. */
  public static double modularity(NeighbourGraph graph, Seed seed) {
    return graph.modularity(of(List.of(graph)).at(1, seed), Math.min(REACH, graph.width()));
  }

  /** Returns the communities at a resolution: the weight of the links expected by chance. */
  public Partition at(double resolution, Seed seed) {
    int[] labels = Vectors.range(links.length);
    Communities level = this;
    for (int depth = 0; ; depth++) {
      Partition moved =
          level.move(Vectors.range(level.links.length), resolution, seed.split(depth));
      if (moved.clusters() == level.links.length) {
        // Nodes that went with a community early on may by now be better off in another.
        return move(labels, resolution, seed);
      }
      labels = Vectors.pick(moved.labels(), labels);
      level = level.collapse(moved);
    }
  }

  /**
   * Returns K communities: fine ones, joined by the largest share of the smaller one's links. There
   * is none if the fine ones are too few, or if every sample is a neighbour of every other.
   */
  public Optional<Partition> exactly(int clusters, Seed seed) {
    Partition fine = at(FINE, seed);
    int k = fine.clusters();
    if (k < clusters || links.length <= REACH + 1) {
      return Optional.empty();
    }
    double[][] between = new double[k][k];
    for (int i = 0; i < links.length; i++) {
      for (int end : links[i]) {
        between[fine.label(i)][fine.label(end)]++;
      }
    }
    int[] owners = new int[k];
    Agglomeration.join(
            IntStream.range(0, k).mapToObj(c -> new Joined(List.of(c), between[c])).toList(),
            clusters,
            new ByLinks())
        .forEach(joined -> joined.members.forEach(c -> owners[c] = joined.members.get(0)));
    return Optional.of(Partition.of(Vectors.pick(owners, fine.labels())));
  }

  /** Some fine communities, and their links to each fine community. */
  private record Joined(List<Integer> members, double[] links) {}

  private static final class ByLinks implements Agglomeration.Linkage<Joined> {
    @Override
    public double distance(Joined first, Joined second) {
      // Of two communities with no link between them, the smallest are joined first.
      double shared = 1e-3 + second.members.stream().mapToDouble(c -> first.links[c]).sum();
      return Math.min(Vectors.sum(first.links), Vectors.sum(second.links)) / shared;
    }

    @Override
    public Joined join(Joined first, Joined second) {
      double[] links = first.links.clone();
      Vectors.addScaled(second.links, 1, links);
      return new Joined(
          Stream.concat(first.members.stream(), second.members.stream()).toList(), links);
    }
  }

  private Partition move(int[] start, double resolution, Seed seed) {
    int[] labels = start.clone();
    double[] degrees = new double[links.length];
    for (int i = 0; i < links.length; i++) {
      degrees[labels[i]] += links[i].length;
    }
    double price = resolution / Vectors.sum(degrees);
    int[] order = Vectors.range(links.length);
    Vectors.shuffle(order, seed.random());
    int[] shared = new int[links.length];
    boolean moved = true;
    for (int sweep = 0; moved && sweep < SWEEPS; sweep++) {
      moved = false;
      for (int i : order) {
        int before = labels[i];
        degrees[before] -= links[i].length;
        labels[i] = bestFor(i, labels, degrees, price, shared);
        degrees[labels[i]] += links[i].length;
        moved |= labels[i] != before;
      }
    }
    return Partition.of(labels);
  }

  /** {@code shared} is scratch space, and is left at zero. */
  private int bestFor(int node, int[] labels, double[] degrees, double price, int[] shared) {
    for (int end : links[node]) {
      shared[labels[end]] += end == node ? 0 : 1;
    }
    int best = labels[node];
    double most = shared[best] - price * links[node].length * degrees[best];
    for (int end : links[node]) {
      int community = labels[end];
      double gain = shared[community] - price * links[node].length * degrees[community];
      if (gain > most) {
        most = gain;
        best = community;
      }
      shared[community] = 0;
    }
    return best;
  }

  private Communities collapse(Partition communities) {
    int[][] ends = new int[communities.clusters()][];
    int[] filled = new int[ends.length];
    for (int i = 0; i < links.length; i++) {
      filled[communities.label(i)] += links[i].length;
    }
    Arrays.setAll(ends, c -> new int[filled[c]]);
    for (int i = 0; i < links.length; i++) {
      int c = communities.label(i);
      for (int end : links[i]) {
        ends[c][--filled[c]] = communities.label(end);
      }
    }
    return new Communities(ends);
  }
}
