package io.tvs.core.steer;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.PanelStep;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.divide.Answer;
import io.tvs.core.noise.Discriminants;
import io.tvs.core.run.Run;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The few features that a model with a budget reads.
 *
 * @param order their columns, as they were chosen
 */
public record Panel(Answer answer, int[] order, Run run) {
  /** Rows that choose, in all and at least of each cluster. */
  private static final int ROWS = 3000;

  private static final int LEAST_EACH = 60;

  /** The selected features of the largest contrasts, among which the panel is chosen. */
  private static final int POOL = 1000;

  /** Parts of the rows, each of which is labelled by the panels that the others choose. */
  private static final int FOLDS = 3;

  /** Chooses among the selected features, if there is a budget. */
  public static Optional<Panel> of(Answer answer, Run run) {
    return run.settings().wishes().budget().stream()
        .mapToObj(
            budget -> {
              Choosers all = Choosers.of(answer, run);
              ForwardSelection selection =
                  all.selection(i -> true, Matrix.zeros(0, all.pool.length));
              return new Panel(
                  answer,
                  IntStream.range(0, Math.min(budget, all.pool.length))
                      .map(step -> all.pool[selection.next()])
                      .toArray(),
                  run);
            })
        .findAny();
  }

  /** Returns the columns in increasing order. */
  public int[] columns() {
    return Arrays.stream(order).sorted().toArray();
  }

  /** Returns the map from the panel to the clusters' discriminants. */
  public Projection projection() {
    Partition clusters = answer.found().partition();
    int[] rows = rows(clusters, run);
    Projection plain =
        Projection.onto(columns(), answer.request().moments())
            .withScale(
                Arrays.stream(columns())
                    .mapToDouble(j -> 1 / answer.request().moments().standardDeviation(j))
                    .toArray());
    return plain.withWeights(
        Discriminants.map(
            plain.apply(RowSubset.of(answer.request().data(), rows), run.workers()),
            Balanced.among(clusters, rows),
            run.context().kernels()));
  }

  /**
   * Returns how much of the clustering each size of panel recovers, on rows that did not choose it.
   */
  public List<PanelStep> steps() {
    Choosers all = Choosers.of(answer, run);
    Partition clusters = all.clusters;
    // Each cluster is dealt out in turn, and its first row always chooses, so that none is lost.
    int[] dealt = new int[clusters.clusters()];
    int[] fold = new int[clusters.samples()];
    Arrays.setAll(
        fold, i -> dealt[clusters.label(i)]++ == 0 ? -1 : dealt[clusters.label(i)] % FOLDS);
    int[][] labels = new int[order.length][fold.length];
    run.workers()
        .forEach(
            FOLDS,
            f -> {
              int[] held = IntStream.range(0, fold.length).filter(i -> fold[i] == f).toArray();
              ForwardSelection selection =
                  all.selection(i -> fold[i] != f, all.values.gatherRows(held, Workers.serial()));
              for (int[] said : labels) {
                selection.next();
                int[] nearest = selection.labels();
                IntStream.range(0, held.length).forEach(h -> said[held[h]] = nearest[h]);
              }
            });
    int[] scored = IntStream.range(0, fold.length).filter(i -> fold[i] >= 0).toArray();
    List<String> names = answer.kept().scaled().raw().featureNames();
    return IntStream.range(0, order.length)
        .mapToObj(
            s ->
                new PanelStep(
                    s + 1,
                    names.get(order[s]),
                    scored.length == 0
                        ? 0
                        : Scores.adjustedRand(
                            Balanced.among(clusters, scored),
                            Partition.of(Vectors.pick(labels[s], scored)))))
        .toList();
  }

  private static int[] rows(Partition clusters, Run run) {
    return Balanced.rows(
        clusters, Math.max(LEAST_EACH, ROWS / clusters.clusters()), run.seed().split("panel"));
  }

  /**
   * The rows that choose, on the features that they choose among, with their clusters' true sizes.
   */
  private record Choosers(int[] pool, Matrix values, Partition clusters, double[] sizes) {
    static Choosers of(Answer answer, Run run) {
      MethodResult found = answer.found();
      int[] rows = rows(found.partition(), run);
      Partition clusters = Balanced.among(found.partition(), rows);
      DataMatrix data = RowSubset.of(answer.request().data(), rows);
      // If the reward test passed none, the clusters still rest on some features.
      int[] pool =
          Arrays.stream(
                  found.selection().features().length > 0
                      ? found.selection().features()
                      : found.projection().inputs())
              .filter(answer.request().moments()::varies)
              .toArray();
      if (pool.length > POOL) {
        double[] effects =
            Scores.effectSizes(
                data.clusterSums(clusters, run.workers()), data.moments(run.workers()), clusters);
        pool = Vectors.pick(pool, Vectors.largest(Vectors.pick(effects, pool), POOL));
      }
      return new Choosers(
          pool,
          data.gatherColumns(pool, run.workers()),
          clusters,
          Arrays.stream(Vectors.numbers(found.partition(), clusters, rows))
              .mapToDouble(found.partition()::size)
              .toArray());
    }

    /**
     * The rows that pass must hold the first of each cluster, so that the clusters keep their
     * numbers.
     */
    ForwardSelection selection(IntPredicate chooses, Matrix unseen) {
      int[] rows = IntStream.range(0, values.rows()).filter(chooses).toArray();
      return new ForwardSelection(
          values.gatherRows(rows, Workers.serial()), Balanced.among(clusters, rows), sizes, unseen);
    }
  }
}
