package io.tvs.core.describe;

import io.tvs.api.Dataset;
import io.tvs.api.Feature;
import io.tvs.api.Matrix;
import io.tvs.api.internal.CategoryColumns;
import io.tvs.api.spi.Selection;
import io.tvs.core.prepare.RetainedSamples;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Orders features: selected first, then by posterior mean, with ties broken by effect size. */
final class FeatureRanking {
  /** Posterior means closer than this differ only in how often a feature happened to be drawn. */
  private static final double TIE = 0.05;

  private FeatureRanking() {}

  /** A column of categories stands once, under its own name, with the figures of its best level. */
  static List<Feature> rank(RetainedSamples kept, Selection selection, Profiles profiles) {
    Dataset data = kept.scaled().raw();
    double[] effects = profiles.effects();
    Matrix means = profiles.shown().transposed();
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
    Map<Integer, CategoryColumns.Level> levels = CategoryColumns.levels(data);
    Set<String> named = new HashSet<>();
    List<Feature> features = new ArrayList<>();
    for (int j : Vectors.descending(importance)) {
      CategoryColumns.Level level = levels.get(j);
      if (level == null || named.add(level.column())) {
        features.add(
            new Feature(
                level == null ? data.featureNames().get(j) : level.column(),
                j,
                selected[j],
                selection.posterior()[j],
                effects[j],
                means.row(j)));
      }
    }
    return Collections.unmodifiableList(features);
  }
}
