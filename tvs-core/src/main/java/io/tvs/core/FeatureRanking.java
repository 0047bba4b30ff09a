package io.tvs.core;

import io.tvs.api.Dataset;
import io.tvs.api.Feature;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.api.spi.Selection;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Orders features: selected first, then by posterior mean, with ties broken by effect size. */
final class FeatureRanking {
  /** Posterior means closer than this differ only in how often a feature happened to be drawn. */
  private static final double TIE = 0.05;

  private FeatureRanking() {}

  static List<Feature> rank(
      Prepared prepared, Partition partition, Selection selection, Workers workers) {
    Dataset data = prepared.data();
    Matrix sums = data.matrix().clusterSums(partition, workers);
    double[] effects = Scores.effectSizes(sums, prepared.moments(), partition);
    boolean[] selected = new boolean[effects.length];
    for (int j : selection.features()) {
      selected[j] = prepared.moments().varies(j);
    }
    double[] importance = new double[effects.length];
    for (int j = 0; j < effects.length; j++) {
      // The posterior of an unselected feature mostly reflects how seldom it was tried.
      importance[j] =
          effects[j]
              + (selected[j]
                  ? 2 + 2 * Math.floor(Math.min(selection.posterior()[j], 1 - TIE / 2) / TIE)
                  : 0);
    }
    List<Feature> features = new ArrayList<>();
    for (int j : Vectors.descending(importance)) {
      double[] means = new double[partition.clusters()];
      for (int c = 0; c < means.length; c++) {
        means[c] = sums.get(c, j) / partition.size(c);
      }
      features.add(
          new Feature(
              data.featureNames().get(j),
              j,
              selected[j],
              selection.posterior()[j],
              effects[j],
              means));
    }
    return Collections.unmodifiableList(features);
  }
}
