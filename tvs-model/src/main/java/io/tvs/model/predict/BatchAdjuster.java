package io.tvs.model.predict;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.Projection;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.api.internal.NameMatch;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.prepare.Batches;
import io.tvs.model.prepare.Correction;
import io.tvs.model.prepare.Effects;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Discounts the covariates and batches of some new data. A batch's adjustments are the saved ones,
 * or are estimated if it is new.
 */
final class BatchAdjuster {
  /** With fewer samples, a batch's mean is mostly that of their own clusters. */
  private static final int LEAST_SAMPLES = 10;

  /** A mean of this many samples is within 3% of their spread. */
  private static final int MOST_SAMPLES = 1000;

  /** Rounds of labels and adjustments in turn; only the clusters' shares need to settle. */
  private static final int STEPS = 6;

  private final ModelParts model;
  private final Matrix means;
  private final Projection projection;

  /** Each sample's value of each covariate, and its batch in each column, in the model's order. */
  private final List<double[]> covariates;

  private final List<List<String>> columns;

  /** Grows by each new batch. */
  private Effects effects;

  /** {@code inputs} returns the preprocessed inputs of the projection for some samples. */
  BatchAdjuster(
      ModelParts model,
      Batches batches,
      Dataset data,
      Function<int[], Matrix> inputs,
      List<String> warnings) {
    this.model = model;
    means = batches.means();
    effects = batches.effects();
    projection = model.projection().withInputs(Vectors.range(means.columns()));
    covariates = matchCovariates(effects, data);
    columns = matchBatches(effects.groupings(), data, warnings);
    List<String> small = new ArrayList<>();
    for (int g = 0; g < columns.size(); g++) {
      for (Map.Entry<String, List<Integer>> batch : newBatches(g).entrySet()) {
        List<Integer> rows = batch.getValue();
        int step = rows.size() / MOST_SAMPLES + 1;
        int[] some = IntStream.range(0, rows.size() / step).map(s -> rows.get(s * step)).toArray();
        if (rows.size() < LEAST_SAMPLES) {
          small.add("'" + batch.getKey() + "'");
        } else {
          List<Effects.Grouping> groupings = new ArrayList<>(effects.groupings());
          groupings.set(
              g,
              groupings.get(g).with(batch.getKey(), estimate(adjusted(inputs.apply(some), some))));
          effects = new Effects(effects.correction(), groupings, effects.covariates());
        }
      }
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

  /** Returns the samples of each batch of a column that the model does not know. */
  private Map<String, List<Integer>> newBatches(int column) {
    List<String> ofSample = columns.get(column);
    Set<String> known = Set.copyOf(effects.groupings().get(column).names());
    return IntStream.range(0, ofSample.size())
        .filter(i -> !known.contains(ofSample.get(i)))
        .boxed()
        .collect(Collectors.groupingBy(ofSample::get, TreeMap::new, Collectors.toList()));
  }

  private static List<double[]> matchCovariates(Effects effects, Dataset data) {
    List<double[]> covariates = new ArrayList<>();
    Map<String, double[]> given = new LinkedHashMap<>(data.covariates());
    for (Effects.Covariate covariate : effects.covariates()) {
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
    return covariates;
  }

  /** Later columns are matched by name, and the first is the one left over. */
  private static List<List<String>> matchBatches(
      List<Effects.Grouping> groupings, Dataset data, List<String> warnings) {
    Map<String, List<String>> given = new LinkedHashMap<>(data.batchColumns());
    List<Optional<List<String>>> matches = new ArrayList<>();
    groupings.stream()
        .skip(1)
        .forEach(grouping -> matches.add(Optional.ofNullable(given.remove(grouping.column()))));
    if (given.size() > (groupings.isEmpty() ? 0 : 1)) {
      throw new InputException(
          Message.of(
              Setting.BATCH_COLUMN,
              ": the model was fitted with "
                  + (groupings.isEmpty() ? "no column" : "fewer columns")
                  + " of batches, and cannot discount all of: "
                  + NameMatch.some(List.copyOf(given.keySet()))));
    }
    if (!groupings.isEmpty()) {
      matches.add(0, given.values().stream().findFirst());
    }
    if (matches.contains(Optional.<List<String>>empty())) {
      warnings.add(
          "The model discounts batches, but the data "
              + (data.batches().isEmpty() ? "name none" : "lack a column of them")
              + ", so they were taken as one new batch. Name their column of batches.");
    }
    return matches.stream()
        .map(match -> match.orElse(Collections.nCopies(data.samples(), "")))
        .toList();
  }

  /**
   * Returns the projection of the samples from {@code first} on, given their preprocessed values.
   */
  Matrix project(DataMatrix scaled, int first) {
    Matrix inputs = scaled.gatherColumns(model.projection().inputs(), Workers.serial());
    return projection.apply(
        adjusted(inputs, IntStream.range(first, first + inputs.rows()).toArray()),
        Workers.serial());
  }

  /** Returns the inputs of some samples, with every adjustment that is known so far. */
  private Matrix adjusted(Matrix inputs, int[] samples) {
    return effects
        .discount(
            inputs,
            columns.stream()
                .map(column -> Arrays.stream(samples).mapToObj(column::get).toList())
                .toList(),
            covariates.stream().map(values -> Vectors.pick(values, samples)).toList())
        .gatherRows(Vectors.range(samples.length), Workers.serial());
  }

  /** The batch's mix of clusters is unknown, so labels and adjustments are found in turn. */
  private double[] estimate(Matrix inputs) {
    int n = inputs.rows();
    double[] observed = new double[inputs.columns()];
    IntStream.range(0, n).forEach(i -> Vectors.addScaled(inputs.row(i), 1, observed));
    double[] sizes =
        Arrays.stream(model.mixture().clusterShares()).map(share -> share * n).toArray();
    double[] own = new double[observed.length];
    Correction correction = effects.correction();
    for (int step = 0; step < STEPS; step++) {
      double[] expected = new double[own.length];
      IntStream.range(0, sizes.length)
          .forEach(c -> Vectors.addScaled(means.row(c), sizes[c], expected));
      Arrays.setAll(own, j -> correction.between(observed[j], expected[j], n));
      Matrix points =
          projection.apply(
              new CellView(inputs, (i, j, x) -> correction.apply(x, own[j])), Workers.serial());
      Arrays.fill(sizes, 0);
      Arrays.stream(model.mixture().assign(points, Workers.serial())).forEach(c -> sizes[c]++);
    }
    return own;
  }
}
