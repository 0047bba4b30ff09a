package io.tvs.core.embedding;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.numerics.support.linear.Vectors;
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
  /** With fewer samples, a sample's neighbours reach well beyond its cluster. */
  public static final int LEAST_SAMPLES = 400;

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

  /**
   * Returns the sum of the graphs of every table: a link that several tables show counts as often.
   */
  public static Communities of(Embeddings embeddings) {
    List<Normalisation> tables = embeddings.tables();
    return of(
        embeddings
            .context()
            .workers()
            .map(tables.size(), t -> embeddings.graph(tables.get(t), Geometry.HALF_WHITENED)));
  }

  static Communities of(List<NeighbourGraph> graphs) {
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
   * is none if the fine ones are too few.
   */
  public Optional<Partition> exactly(int clusters, Seed seed) {
    Partition fine = at(FINE, seed);
    int k = fine.clusters();
    if (k < clusters) {
      return Optional.empty();
    }
    double[][] between = new double[k][k];
    for (int i = 0; i < links.length; i++) {
      for (int end : links[i]) {
        between[fine.label(i)][fine.label(end)]++;
      }
    }
    int[] owners = Vectors.range(k);
    for (int left = k; left > clusters; left--) {
      double[] totals = Arrays.stream(between).mapToDouble(Vectors::sum).toArray();
      double[] shares = new double[k * k];
      Arrays.setAll(
          shares,
          e ->
              e / k >= e % k || totals[e / k] == 0 || totals[e % k] == 0
                  ? -1
                  : (between[e / k][e % k] + 1e-3) / Math.min(totals[e / k], totals[e % k]));
      int kept = Vectors.argmax(shares) / k;
      int gone = Vectors.argmax(shares) % k;
      Vectors.addScaled(between[gone], 1, between[kept]);
      Arrays.fill(between[gone], 0);
      for (double[] row : between) {
        row[kept] += row[gone];
        row[gone] = 0;
      }
      Arrays.setAll(owners, c -> owners[c] == gone ? kept : owners[c]);
    }
    return Optional.of(Partition.of(Vectors.pick(owners, fine.labels())));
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
