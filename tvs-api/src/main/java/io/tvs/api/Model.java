package io.tvs.api;

import java.util.List;
import java.util.Map;

/**
 * The function from a sample, in the units of the input, to its cluster. Instances are immutable
 * and compare by value, and any number of threads may use one. A fit gives one, and {@code
 * ModelFile} in tvs-model saves and opens it. It is not for other programs to implement.
 */
public interface Model {
  /**
   * Labels a data set, matching features by name. It also checks the data's scale, undoes the
   * logarithm of normalised counts, and finds groups of a type that the model never saw.
   *
   * <p>Missing values are filled if the fit filled its own, or if the data {@linkplain
   * Dataset#withMissing say what they mean}. Only such data may lack features that tell the
   * clusters apart.
   *
   * @throws InputException if the model cannot use a value, or the data lack too many features
   * @throws java.util.concurrent.CancellationException if cancelled, or the thread is interrupted
   */
  Prediction predict(Dataset data, PredictOptions options);

  /** As above, with the {@linkplain PredictOptions#defaults default options}. */
  default Prediction predict(Dataset data) {
    return predict(data, PredictOptions.defaults());
  }

  /**
   * Matches the model's features to those of the rows that will come, for many later calls. A level
   * of a category is the feature that {@link Dataset#indicator} names.
   *
   * @throws InputException if a name is repeated, or one that the model reads is absent
   */
  Predictor predictor(List<String> featureNames);

  /**
   * Returns the same model with names for some clusters, given by their numbers from 1. Clusters
   * that then have one of those names in common are merged, and all are numbered again in their
   * order. No sample moves.
   *
   * @throws InputException if a number is no cluster, a name is blank, or one cluster would be left
   */
  default Model renamed(Map<Integer, String> names) {
    return renamed(names, Wording.LIBRARY);
  }

  /** As above, with the terms in which an error counts the clusters. */
  Model renamed(Map<Integer, String> names, Wording wording);

  /** Returns the names of the features that it reads. */
  List<String> features();

  /** Returns the levels of each column of categories in the training data. */
  Map<String, List<String>> categories();

  /** Returns the names of the covariates that it discounts, which new data must have. */
  List<String> covariates();

  /** Returns how the training data were read. */
  Reading reading();

  /** Returns the scale on which samples are compared. */
  Preprocessing scale();

  /** Returns the number of clusters. */
  int clusters();

  /** Returns each cluster's name, or a blank. The list is empty if no cluster has a name. */
  List<String> names();

  /** Returns each cluster's share of the training samples. */
  double[] shares();

  /** Returns the data, settings and versions that made it, as a record for people. */
  Map<String, String> provenance();
}
