package io.tvs.model.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The effects of batches and covariates on some scaled features, and the function that takes them
 * off. A fit, the executors of Spark and a saved model all apply it. No array is changed once
 * given.
 */
public record Effects(Correction correction, List<Grouping> groupings, List<Covariate> covariates) {
  /** No covariate multiplies a value by more than e to this, however far out it lies. */
  private static final double STEEPEST = 3;

  public Effects {
    groupings = List.copyOf(groupings);
    covariates = List.copyOf(covariates);
  }

  /** A column of batches, with a row of adjustments for each. */
  public record Grouping(String column, List<String> names, Matrix adjustments) {
    public Grouping {
      names = List.copyOf(names);
      InputException.requireEqual("rows of adjustments", adjustments.rows(), names.size());
    }

    /** Returns the same column with one more batch. */
    public Grouping with(String name, double[] adjustment) {
      return new Grouping(
          column,
          Stream.concat(names.stream(), Stream.of(name)).toList(),
          Matrix.wrap(
              names.size() + 1,
              adjustment.length,
              DoubleStream.concat(Arrays.stream(adjustments.values()), Arrays.stream(adjustment))
                  .toArray()));
    }
  }

  /**
   * A number whose effect is discounted. A feature that rises with it is brought to its value at
   * {@code low}, and one that falls, to its value at {@code high}.
   *
   * @param slopes of each feature or, under {@link Correction#SCALE}, of its logarithm
   */
  public record Covariate(String column, double low, double high, double[] slopes) {
    double change(int feature, double value) {
      return slopes[feature] * ((slopes[feature] > 0 ? low : high) - value);
    }
  }

  /**
   * Returns a view of scaled values without the effects. A sample of an unknown batch keeps that
   * batch's effect.
   *
   * @param batches each sample's, for each grouping in order
   * @param values each sample's, for each covariate in order
   */
  public DataMatrix discount(DataMatrix scaled, List<List<String>> batches, List<double[]> values) {
    DataMatrix view = scaled;
    for (int g = 0; g < groupings.size(); g++) {
      view = correction.view(view, cell(groupings.get(g), batches.get(g)));
    }
    return covariates.isEmpty()
        ? view
        : correction.view(
            view,
            cell(covariates, Matrix.of(values.toArray(double[][]::new)).transposed(), correction));
  }

  private CellView.Cell cell(Grouping grouping, List<String> batches) {
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, grouping.names.size()).forEach(b -> places.put(grouping.names.get(b), b));
    int[] rows = batches.stream().mapToInt(name -> places.getOrDefault(name, -1)).toArray();
    return (i, j, x) -> rows[i] < 0 ? x : correction.apply(x, grouping.adjustments.get(rows[i], j));
  }

  /**
   * Returns the function that takes some covariates off a cell, given samples × covariates values.
   */
  public static CellView.Cell cell(
      List<Covariate> covariates, Matrix values, Correction correction) {
    int count = covariates.size();
    if (correction == Correction.SCALE) {
      return (i, j, x) -> {
        double scaled = x;
        for (int c = 0; x != 0 && c < count; c++) {
          scaled *= Math.exp(Math.min(STEEPEST, covariates.get(c).change(j, values.get(i, c))));
        }
        return scaled;
      };
    }
    // Shifts add up to one inner product, and an offset that no sample changes.
    Matrix slopes =
        Matrix.of(covariates.stream().map(Covariate::slopes).toArray(double[][]::new)).transposed();
    double[] offsets = new double[slopes.rows()];
    for (Covariate covariate : covariates) {
      Arrays.setAll(offsets, j -> offsets[j] + covariate.change(j, covariate.low));
    }
    double[] steps = new double[values.values().length];
    Arrays.setAll(steps, e -> covariates.get(e % count).low - values.values()[e]);
    return (i, j, x) ->
        x + offsets[j] + Vectors.dot(slopes.values(), j * count, steps, i * count, count);
  }

  /** Returns the effects on some of the features. */
  public Effects restrictedTo(int[] features) {
    return new Effects(
        correction,
        groupings.stream()
            .map(
                one ->
                    new Grouping(
                        one.column,
                        one.names,
                        one.adjustments.gatherColumns(features, Workers.serial())))
            .toList(),
        covariates.stream()
            .map(
                one ->
                    new Covariate(
                        one.column, one.low, one.high, Vectors.pick(one.slopes, features)))
            .toList());
  }
}
