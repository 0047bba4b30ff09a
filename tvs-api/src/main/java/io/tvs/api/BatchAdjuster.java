package io.tvs.api;

import io.tvs.api.internal.NameMatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Discounts covariates and batches for one call of {@link Model#predict}. A batch's adjustments are
 * the saved ones, or are estimated if it is new.
 */
final class BatchAdjuster {
  /** With fewer samples, a batch's mean is mostly that of their own clusters. */
  private static final int LEAST_SAMPLES = 10;

  /** A mean of this many samples is within 3% of their spread. */
  private static final int MOST_SAMPLES = 1000;

  /** Rounds of labels and adjustments in turn; only the clusters' shares need to settle. */
  private static final int STEPS = 6;

  private final Model model;
  private final Batches batches;
  private final Projection projection;
  private final List<double[]> covariates = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();

  /** Each sample's batch, and the adjustments of the batches that are known so far. */
  private record Column(List<String> ofSample, Map<String, double[]> adjustments) {}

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
    matchCovariates(data);
    matchBatches(data, warnings);
    List<String> small = new ArrayList<>();
    for (Column column : columns) {
      IntStream.range(0, data.samples())
          .boxed()
          .filter(i -> !column.adjustments.containsKey(column.ofSample.get(i)))
          .collect(Collectors.groupingBy(column.ofSample::get, TreeMap::new, Collectors.toList()))
          .forEach(
              (name, rows) -> {
                int step = rows.size() / MOST_SAMPLES + 1;
                int[] some =
                    IntStream.range(0, rows.size() / step).map(s -> rows.get(s * step)).toArray();
                if (rows.size() < LEAST_SAMPLES) {
                  small.add("'" + name + "'");
                } else {
                  column.adjustments.put(
                      name, estimate(adjusted(inputs.apply(some), s -> some[s])));
                }
              });
    }
    if (!small.isEmpty()) {
      warnings.add(
          "New batches with too few samples to be discounted, so that their labels may be wrong ("
              + small.size()
              + "): "
              + NameMatch.some(small)
              + ".");
    }
  }

  private void matchCovariates(Dataset data) {
    Map<String, double[]> given = new LinkedHashMap<>(data.covariates());
    for (Batches.Covariate covariate : batches.covariates()) {
      double[] values = given.remove(covariate.column());
      if (values == null) {
        throw new InputException(
            Message.of(
                "the model discounts the covariate '"
                    + covariate.column()
                    + "', which the data lack; give it with ",
                Setting.COVARIATE));
      }
      covariates.add(values);
    }
    if (!given.isEmpty()) {
      throw new InputException(
          Message.of(
              Setting.COVARIATE,
              ": the model was fitted without "
                  + NameMatch.some(List.copyOf(given.keySet()))
                  + ", and so cannot discount it"));
    }
  }

  /** Later columns are matched by name, and the first is the one left over. */
  private void matchBatches(Dataset data, List<String> warnings) {
    Map<String, List<String>> given = new LinkedHashMap<>(data.batchColumns());
    List<Optional<List<String>>> matches = new ArrayList<>();
    List<Batches.Grouping> groupings = new ArrayList<>(batches.groupings());
    groupings.forEach(
        grouping -> matches.add(Optional.ofNullable(given.remove(grouping.column()))));
    if (given.size() > (batches.names().isEmpty() ? 0 : 1)) {
      throw new InputException(
          Message.of(
              Setting.BATCH_COLUMN,
              ": the model was fitted with "
                  + (batches.names().isEmpty() ? "no column" : "fewer columns")
                  + " of batches, and cannot discount all of: "
                  + NameMatch.some(List.copyOf(given.keySet()))));
    }
    if (!batches.names().isEmpty()) {
      groupings.add(0, new Batches.Grouping("", batches.names(), batches.adjustments()));
      matches.add(0, given.values().stream().findFirst());
    }
    for (int g = 0; g < groupings.size(); g++) {
      Map<String, double[]> saved = new HashMap<>();
      Matrix adjustments = groupings.get(g).adjustments();
      for (int b = 0; b < adjustments.rows(); b++) {
        saved.put(groupings.get(g).names().get(b), adjustments.row(b));
      }
      columns.add(
          new Column(matches.get(g).orElse(Collections.nCopies(data.samples(), "")), saved));
    }
    if (matches.contains(Optional.<List<String>>empty())) {
      warnings.add(
          "The model discounts batches, but the data "
              + (data.batches().isEmpty() ? "name none" : "lack a column of them")
              + ", so they were taken as one new batch. Name their column of batches.");
    }
  }

  /**
   * Returns the projection of the samples from {@code first} on, given their preprocessed values.
   */
  Matrix project(DataMatrix scaled, int first) {
    Matrix inputs = scaled.gatherColumns(model.projection().inputs(), Workers.serial());
    return projection.apply(adjusted(inputs, i -> first + i), Workers.serial());
  }

  /** Applies every adjustment that is known so far, in place. */
  private Matrix adjusted(Matrix inputs, IntUnaryOperator sample) {
    for (int i = 0; i < inputs.rows(); i++) {
      int s = sample.applyAsInt(i);
      for (Column column : columns) {
        double[] own = column.adjustments.get(column.ofSample.get(s));
        if (own != null) {
          adjust(inputs, i, j -> own[j]);
        }
      }
      for (int c = 0; c < covariates.size(); c++) {
        Batches.Covariate covariate = batches.covariates().get(c);
        double value = covariates.get(c)[s];
        adjust(inputs, i, j -> covariate.adjustment(batches.correction(), j, value));
      }
    }
    return inputs;
  }

  private void adjust(Matrix inputs, int row, IntToDoubleFunction adjustment) {
    for (int j = 0; j < inputs.columns(); j++) {
      inputs.set(
          row, j, batches.correction().apply(inputs.get(row, j), adjustment.applyAsDouble(j)));
    }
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
      Matrix moved = inputs.copy();
      IntStream.range(0, n).forEach(i -> adjust(moved, i, j -> own[j]));
      Matrix points = projection.apply(moved, Workers.serial());
      Arrays.fill(sizes, 0);
      IntStream.range(0, n).forEach(i -> sizes[model.centres().assign(points.row(i))]++);
    }
    return own;
  }
}
