package io.tvs.core.describe;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.PanelStep;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.noise.Discriminants;
import io.tvs.core.prepare.ScaledData;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Cut;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.components.Scalings;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The few features that a model with a budget reads.
 *
 * @param order their columns, as they were chosen
 */
public record Panel(Choosers choosers, int[] order) {

  /**
   * With missing values each size of panel is fitted anew, so a large one is scored only when it
   * has grown by one part in this many.
   */
  private static final int GROWTH = 20;

  /** Parts of the rows, each of which is labelled by the panels that the others choose. */
  private static final int FOLDS = 3;

  /**
   * Chooses among the selected features, if there is a budget. {@code rows} are those of the data
   * that the cut has.
   */
  public static Optional<Panel> of(
      ScaledData data, int[] rows, Cut cut, MethodResult found, Run run) {
    return run.given().count(Setting.MAX_FEATURES).stream()
        .mapToObj(budget -> of(Choosers.of(data, rows, cut, found, run.workers()), budget))
        .findAny();
  }

  static Panel of(Choosers all, int budget) {
    ForwardSelection selection = all.selection(i -> true, Matrix.zeros(0, all.pool().length));
    return new Panel(
        all,
        IntStream.range(0, Math.min(budget, all.pool().length))
            .map(step -> all.pool()[selection.next()])
            .toArray());
  }

  /** Returns the columns in increasing order. */
  public int[] columns() {
    return Arrays.stream(order).sorted().toArray();
  }

  /** Returns the map from the panel to the clusters' discriminants. */
  Projection projection(ColumnMoments moments, LinearAlgebra.Kernels kernels) {
    Projection plain = Scalings.standardised(columns(), moments, 1, Double.POSITIVE_INFINITY);
    int[] places =
        Arrays.stream(columns()).map(j -> Arrays.binarySearch(choosers.pool(), j)).toArray();
    return plain.withWeights(
        Discriminants.map(
            plain.withInputs(places).apply(choosers.values(), Workers.serial()),
            choosers.clusters().partition(),
            kernels));
  }

  /**
   * Returns how much of the clustering each size of panel recovers, on rows that did not choose it.
   */
  List<PanelStep> steps(List<String> names, Workers workers) {
    Labels clusters = choosers.clusters();
    // Each cluster is dealt out in turn, and its first row always chooses, so that none is lost.
    int[] dealt = new int[clusters.clusters()];
    int[] fold = new int[clusters.samples()];
    Arrays.setAll(
        fold, i -> dealt[clusters.label(i)]++ == 0 ? -1 : dealt[clusters.label(i)] % FOLDS);
    int[][] labels = new int[order.length][fold.length];
    workers.forEach(
        FOLDS,
        f -> {
          int[] held = IntStream.range(0, fold.length).filter(i -> fold[i] == f).toArray();
          ForwardSelection selection =
              choosers.selection(
                  i -> fold[i] != f, choosers.withMeans().gatherRows(held, Workers.serial()));
          int[] chosen = new int[order.length];
          int[] nearest = new int[0];
          for (int s = 0, refitted = 0; s < order.length; s++) {
            chosen[s] = selection.next();
            if (choosers.isComplete()) {
              nearest = selection.labels();
            } else if (s - refitted >= refitted / GROWTH || s == order.length - 1) {
              nearest = choosers.labelsFrom(Arrays.copyOf(chosen, s + 1), i -> fold[i] != f, held);
              refitted = s;
            }
            for (int h = 0; h < held.length; h++) {
              labels[s][held[h]] = nearest[h];
            }
          }
        });
    int[] scored = IntStream.range(0, fold.length).filter(i -> fold[i] >= 0).toArray();

    return IntStream.range(0, order.length)
        .mapToObj(
            s ->
                new PanelStep(
                    s + 1,
                    names.get(order[s]),
                    scored.length == 0
                        ? 0
                        : Scores.adjustedRand(
                            clusters.subset(scored).partition(),
                            Partition.of(Vectors.pick(labels[s], scored)))))
        .toList();
  }
}
