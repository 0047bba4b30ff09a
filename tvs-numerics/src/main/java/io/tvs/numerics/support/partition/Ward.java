package io.tvs.numerics.support.partition;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Ward's agglomerative clustering (1963), by the nearest-neighbour chain: time and memory in n².
 */
public final class Ward {
  private final Matrix distances;
  private final int[] sizes;

  /** The cheapest first. */
  private final List<Merge> merges;

  private Ward(Matrix distances) {
    this.distances = distances;
    sizes = new int[distances.rows()];
    Arrays.fill(sizes, 1);
    merges = merges();
    merges.sort(Comparator.comparingDouble(Merge::height));
  }

  /** Returns the tree of the points, cut into {@code clusters}. */
  public static Partition cut(Matrix points, int clusters, LinearAlgebra.Kernels kernels) {
    return cut(Gram.of(points, kernels), clusters);
  }

  /** Returns the tree of the points that have these inner products, cut into {@code clusters}. */
  public static Partition cut(Gram gram, int clusters) {
    return of(gram).cut(clusters);
  }

  public static Ward of(Gram gram) {
    return new Ward(gram.squaredDistances());
  }

  /** Returns the cost of the merge that leaves this many clusters. */
  public double height(int clusters) {
    return merges.get(sizes.length - 1 - clusters).height();
  }

  public Partition cut(int clusters) {
    int n = sizes.length;
    int[] labels = Vectors.range(n);
    for (Merge merge : merges.subList(0, n - clusters)) {
      int kept = labels[merge.kept()];
      int absorbed = labels[merge.absorbed()];
      for (int i = 0; i < n; i++) {
        labels[i] = labels[i] == absorbed ? kept : labels[i];
      }
    }
    return Partition.of(labels);
  }

  private List<Merge> merges() {
    List<Merge> made = new ArrayList<>();
    int[] chain = new int[sizes.length];
    int top = 0;
    while (made.size() < sizes.length - 1) {
      // Cluster 0 is never absorbed, so an emptied chain starts again from it.
      if (top < 0) {
        top = 0;
        chain[0] = 0;
      }
      int last = chain[top];
      int nearest = top > 0 ? chain[top - 1] : -1;
      for (int c = 0; c < sizes.length; c++) {
        if (c != last
            && sizes[c] > 0
            && (nearest < 0 || distances.get(last, c) < distances.get(last, nearest))) {
          nearest = c;
        }
      }
      if (top > 0 && nearest == chain[top - 1]) {
        made.add(merge(Math.min(last, nearest), Math.max(last, nearest)));
        top -= 2;
      } else {
        chain[++top] = nearest;
      }
    }
    return made;
  }

  /** The Lance-Williams update for Ward's criterion. */
  private Merge merge(int kept, int absorbed) {
    double height = distances.get(kept, absorbed);
    for (int c = 0; c < sizes.length; c++) {
      if (sizes[c] > 0 && c != kept && c != absorbed) {
        double distance =
            ((sizes[kept] + sizes[c]) * distances.get(kept, c)
                    + (sizes[absorbed] + sizes[c]) * distances.get(absorbed, c)
                    - sizes[c] * height)
                / (sizes[kept] + sizes[absorbed] + sizes[c]);
        distances.set(kept, c, distance);
        distances.set(c, kept, distance);
      }
    }
    sizes[kept] += sizes[absorbed];
    sizes[absorbed] = 0;
    return new Merge(kept, absorbed, height);
  }

  private record Merge(int kept, int absorbed, double height) {}
}
