package io.tvs.model.parts;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.model.prepare.Preprocessor;
import java.util.Arrays;
import java.util.List;

/**
 * How a model's training samples vary, in the model's inputs and in the most variable other
 * features. Its size does not depend on the number of samples.
 *
 * @param features the names of the features that it reads. Data may lack any of them
 * @param preprocessor of those features
 * @param columns the features that it describes, as places in that list. The model's inputs are
 *     first, in their order
 * @param means K × columns, after preprocessing. The values of an input were first kept within the
 *     projection's limit
 * @param sizes how many samples gave each cluster's means
 * @param spreads each column's standard deviation within clusters
 * @param axes a row for each direction in which the samples' profiles vary; no row if there were
 *     too few samples or features
 * @param usual the 20th percentile, among samples that the axes were not fitted to, of the residual
 *     that neighbours share
 * @param limit its 98th percentile
 */
public record TrainingSummary(
    List<String> features,
    Preprocessor preprocessor,
    int[] columns,
    Matrix means,
    int[] sizes,
    double[] spreads,
    Matrix axes,
    double usual,
    double limit) {
  public TrainingSummary {
    features = List.copyOf(features);
    columns = columns.clone();
    means = means.copy();
    sizes = sizes.clone();
    spreads = spreads.clone();
    axes = axes.copy();
    InputException.requireEqual(
        "preprocessed features", preprocessor.mean().length, features.size());
    InputException.requireEqual("summarised means", means.columns(), columns.length);
    InputException.requireEqual("summarised clusters", sizes.length, means.rows());
    InputException.requireEqual("summarised spreads", spreads.length, columns.length);
    InputException.requireEqual("coordinates of an axis", axes.columns(), columns.length);
    for (int c = 0; c < columns.length; c++) {
      if (columns[c] < 0 || columns[c] >= features.size() || !(spreads[c] > 0)) {
        throw new InputException(
            "a summarised feature must be one of the "
                + features.size()
                + " listed, with a positive spread");
      }
    }
    if (!Arrays.stream(sizes).allMatch(size -> size > 0)) {
      throw new InputException("a summarised cluster must have a sample");
    }
  }

  /** Refuses a summary that does not start with a model's inputs, on its scale. */
  void requireFirst(List<String> inputs, Preprocessing kind) {
    if (preprocessor.kind() != kind
        || !Arrays.stream(columns)
            .limit(inputs.size())
            .mapToObj(features::get)
            .toList()
            .equals(inputs)) {
      throw new InputException("the summary of the training data is not of the model's own inputs");
    }
  }

  @Override
  public int[] columns() {
    return columns.clone();
  }

  @Override
  public Matrix means() {
    return means.copy();
  }

  @Override
  public int[] sizes() {
    return sizes.clone();
  }

  @Override
  public double[] spreads() {
    return spreads.clone();
  }

  @Override
  public Matrix axes() {
    return axes.copy();
  }
}
