package io.tvs.model.transfer;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.graph.NeighbourGraph;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Each sample's few nearest others, on the leading components of its own data set. */
public final class Neighbourhoods {
  /** Few, so that a type of a dozen samples has mostly its own for neighbours. */
  private static final int SIZE = 8;

  /** With fewer samples, everything is a neighbour. */
  public static final int LEAST_SAMPLES = 20;

  private static final int COMPONENTS = 20;

  private final FloatMatrix centred;
  private final Components components;
  private final int[][] neighbours;
  private final LinearAlgebra.Kernels kernels;

  public Neighbourhoods(Matrix table, LinearAlgebra.Kernels kernels) {
    this.kernels = kernels;
    centred = Vectors.narrow(table);
    components = Components.of(centred, COMPONENTS, kernels, new Seed(0));
    NeighbourGraph graph = NeighbourGraph.of(components.scores(), kernels);
    neighbours =
        IntStream.range(0, table.rows())
            .mapToObj(
                i ->
                    Arrays.copyOfRange(
                        graph.neighbours(),
                        i * graph.width(),
                        i * graph.width() + Math.min(SIZE, graph.width())))
            .toArray(int[][]::new);
  }

  int samples() {
    return neighbours.length;
  }

  int[] of(int sample) {
    return neighbours[sample];
  }

  /** Returns the mean of some value over each sample's neighbours. */
  double[] averaged(IntToDoubleFunction value) {
    return Arrays.stream(neighbours)
        .mapToDouble(near -> Arrays.stream(near).mapToDouble(value).average().orElse(0))
        .toArray();
  }

  /** Returns the samples of which most neighbours pass a test. */
  BitSet mostly(IntPredicate test) {
    double[] shares = averaged(i -> test.test(i) ? 1 : 0);
    BitSet passed = new BitSet();
    IntStream.range(0, shares.length).filter(i -> shares[i] > 0.5).forEach(passed::set);
    return passed;
  }

  /**
   * Returns the connected parts of the graph among those of some samples whose neighbours are
   * mostly among them too.
   */
  List<BitSet> groups(BitSet samples) {
    BitSet core = mostly(samples::get);
    core.and(samples);
    int[] parent = Vectors.range(samples());
    core.stream()
        .forEach(
            i ->
                Arrays.stream(of(i))
                    .filter(core::get)
                    .forEach(j -> parent[root(parent, j)] = root(parent, i)));
    Map<Integer, BitSet> parts = new LinkedHashMap<>();
    core.stream()
        .forEach(i -> parts.computeIfAbsent(root(parent, i), unused -> new BitSet()).set(i));
    return parts.values().stream().filter(members -> 2 * members.cardinality() > SIZE).toList();
  }

  private static int root(int[] parent, int sample) {
    int root = sample;
    while (parent[root] != root) {
      root = parent[root];
    }
    return root;
  }

  /** Returns the map from a row of the table to the components, but for a shift. */
  Matrix loadings() {
    return components.loadings(centred, kernels);
  }
}
