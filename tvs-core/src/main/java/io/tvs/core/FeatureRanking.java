package io.tvs.core;

import io.tvs.api.Dataset;
import io.tvs.api.Feature;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Selection;
import io.tvs.core.prepare.Kept;
import io.tvs.core.prepare.Scale;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Orders features: selected first, then by posterior mean, with ties broken by effect size. */
final class FeatureRanking {
  /** Posterior means closer than this differ only in how often a feature happened to be drawn. */
  private static final double TIE = 0.05;

  private FeatureRanking() {}

  static List<Feature> rank(Kept kept, MethodResult found, Labelling all, Workers workers) {
    Dataset data = kept.scaled().raw();
    Partition partition = found.partition();
    Selection selection = found.selection();
    Matrix sums = kept.values().clusterSums(partition, workers);
    double[] effects = Scores.effectSizes(sums, kept.moments(), partition);
    // A user who named no scale expects means in the input's units.
    Scale scale = kept.scaled().scale();
    Matrix shown =
        scale.isChosen() && scale.kind() != Preprocessing.NONE
            ? kept.of(data.matrix()).clusterSums(partition, workers)
            : sums;
    Arrays.setAll(shown.values(), e -> shown.values()[e] / partition.size(e / effects.length));
    Matrix means = all.reorder(shown).transposed();
    boolean[] selected = new boolean[effects.length];
    for (int j : selection.features()) {
      selected[j] = kept.moments().varies(j);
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

      features.add(
          new Feature(
              data.featureNames().get(j),
              j,
              selected[j],
              selection.posterior()[j],
              effects[j],
              means.row(j)));
    }
    return Collections.unmodifiableList(features);
  }
}
