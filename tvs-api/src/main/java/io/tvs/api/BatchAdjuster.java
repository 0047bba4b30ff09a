package io.tvs.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds each batch's adjustments for one call of {@link Model#predict}: saved, or estimated if it
 * is new.
 */
final class BatchAdjuster {
  /** With fewer samples, a batch's mean is mostly that of their own clusters. */
  private static final int LEAST_SAMPLES = 10;

  private static final int MOST_SAMPLES = 1000;
  private static final int STEPS = 6;

  private final Model model;
  private final Batches batches;
  private final List<String> names;
  private final Map<String, double[]> adjustments = new HashMap<>();
  private final Projection projection;

  /** {@code inputs} returns the preprocessed inputs of the projection for some samples. */
  BatchAdjuster(
      Model model,
      Batches batches,
      Dataset data,
      Function<int[], Matrix> inputs,
      List<String> warnings) {
    this.model = model;
    this.batches = batches;
    projection =
        model.projection().withInputs(IntStream.range(0, batches.means().columns()).toArray());
    names = data.batches().orElse(Collections.nCopies(data.samples(), ""));
    if (data.batches().isEmpty()) {
      warnings.add(
          "The model discounts batches, but the data name none, so they were taken as one new"
              + " batch. Give --batch-column.");
    }
    Map<String, List<Integer>> members =
        IntStream.range(0, names.size())
            .boxed()
            .collect(Collectors.groupingBy(names::get, TreeMap::new, Collectors.toList()));
    members.forEach(
        (name, rows) -> {
          int known = batches.names().indexOf(name);
          if (known < 0 && rows.size() < LEAST_SAMPLES) {
            warnings.add(
                "The new batch '"
                    + name
                    + "' has too few samples to be discounted ("
                    + rows.size()
                    + "), so its labels may be wrong.");
          }
          int step = rows.size() / MOST_SAMPLES + 1;
          adjustments.put(
              name,
              known >= 0
                  ? batches.adjustments().row(known)
                  : estimate(
                      inputs.apply(
                          IntStream.range(0, rows.size() < LEAST_SAMPLES ? 0 : rows.size() / step)
                              .map(s -> rows.get(s * step))
                              .toArray())));
        });
  }

  /**
   * Returns the projection of the samples from {@code first} on, given their preprocessed values.
   */
  Matrix project(DataMatrix scaled, int first) {
    return project(
        scaled.gatherColumns(model.projection().inputs(), Workers.serial()),
        i -> Objects.requireNonNull(adjustments.get(names.get(first + i))));
  }

  private Matrix project(Matrix inputs, IntFunction<double[]> ofRow) {
    Matrix adjusted = Matrix.zeros(inputs.rows(), inputs.columns());
    for (int i = 0; i < inputs.rows(); i++) {
      double[] own = ofRow.apply(i);
      for (int j = 0; j < own.length; j++) {
        adjusted.set(i, j, batches.correction().apply(inputs.get(i, j), own[j]));
      }
    }
    return projection.apply(adjusted, Workers.serial());
  }

  /** The batch's mix of clusters is unknown, so labels and adjustments are found in turn. */
  private double[] estimate(Matrix inputs) {
    int n = inputs.rows();
    double[] observed = new double[inputs.columns()];
    IntStream.range(0, n).forEach(i -> RowPasses.add(inputs.row(i), 1, observed));
    double[] sizes = Arrays.stream(model.centres().shares()).map(share -> share * n).toArray();
    double[] own = new double[observed.length];
    Matrix means = batches.means();
    for (int step = 0; step < STEPS; step++) {
      double[] expected = new double[own.length];
      IntStream.range(0, sizes.length)
          .forEach(c -> RowPasses.add(means.row(c), sizes[c], expected));
      Arrays.setAll(own, j -> batches.correction().between(observed[j], expected[j], n));
      Matrix points = project(inputs, i -> own);
      Arrays.fill(sizes, 0);
      IntStream.range(0, n).forEach(i -> sizes[model.centres().assign(points.row(i))]++);
    }
    return own;
  }
}
