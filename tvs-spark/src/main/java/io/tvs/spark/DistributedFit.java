package io.tvs.spark;

import io.tvs.api.Clustering;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Feature;
import io.tvs.api.Model;
import io.tvs.api.Noise;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A fit whose driver holds nothing that grows with the rows. Data that fit in one sketch are fitted
 * there whole. Otherwise the usual method runs on a sketch of every feature; passes over all rows
 * then find the features worth a taller sketch, and place the centres. docs/spark.md counts the
 * passes.
 */
final class DistributedFit {
  /**
   * A narrow sketch keeps some features that are noise, against which the method judges the rest.
   */
  private static final int LEAST_COLUMNS = 64;

  private static final int MAX_ROUNDS = 3;

  /**
   * On all rows, a true feature keeps at least this share of the effect that it had in a sketch.
   */
  private static final double LEAST_KEPT = 0.25;

  /** The sketch has already put the centres close, and each step is a pass. */
  private static final int CENTRE_STEPS = 2;

  private final Samples samples;
  private final FitSettings settings;

  /** The names of the features that occur, by which the scores are ordered. */
  private final FeatureNames names;

  DistributedFit(Samples samples, FitSettings settings) {
    this.samples = samples;
    this.settings = settings;
    names = FeatureNames.of(samples.names().at(samples.occurring()));
  }

  /** Fits. If the rows fit in one sketch, the method sees them as {@code arrange} leaves them. */
  Outcome run(UnaryOperator<List<Sample>> arrange) {
    int[] occurring = samples.occurring();
    int rows = settings.height(samples, samples.cellsPerRow());
    if (rows == samples.count()) {
      List<Sample> all = samples.rows().map(new Picker(occurring)::apply).collect();
      Clustering fit =
          settings.builder().build().fit(samples.dataset(arrange.apply(all), occurring));
      return Outcome.of(samples, fit.model(), fit, fit);
    }
    Sampler sampler =
        new Sampler(
            samples.rows(),
            samples.count(),
            Math.max(rows, height(LEAST_COLUMNS)),
            settings.seed());
    Dataset sketch = samples.dataset(sampler.sketch(rows, occurring), occurring);
    Clustering first = settings.builder().build().fit(sketch);
    if (scale(first).takesCounts() && samples.hasNegatives()) {
      // The sketch missed the negative values. With them, a long tail gets this scale.
      first = settings.builder().preprocessing(Preprocessing.LOG).build().fit(sketch);
    }
    Clustering last =
        gainsByNarrowing(first) ? narrowed(first, sketch, sampler) : withRareTypes(first);
    Model model = last.model();
    for (int step = 0; step < CENTRE_STEPS; step++) {
      model = Outcome.with(model, Passes.recentre(samples, model), Map.of(), model.provenance());
    }
    return Outcome.of(samples, model, first, last);
  }

  /**
   * Narrowing on noise would select the features that happen to agree, and then confirm them.
   * Counts are scaled by their whole row, and the judge's clusters rest on too many features to
   * narrow.
   */
  private boolean gainsByNarrowing(Clustering first) {
    return first.structure().found()
        && height(LEAST_COLUMNS) >= 2 * first.data().samples()
        && !scale(first).readsWholeRows()
        && first
            .run()
            .noise()
            .filter(Set.of(Noise.CORRELATED, Noise.MULTINOMIAL)::contains)
            .isEmpty();
  }

  /** Fits again if a cluster's own sketch shows a gap that the first was too small to show. */
  private Clustering withRareTypes(Clustering first) {
    if (!first.structure().found()) {
      return first;
    }
    return GroupSketches.balanced(samples, settings, first.model())
        .map(rows -> settings.builder().build().fit(samples.dataset(rows, samples.occurring())))
        .orElse(first);
  }

  private Clustering narrowed(Clustering first, Dataset whole, Sampler sampler) {
    SparseClustering narrow =
        settings
            .builder()
            .preprocessing(scale(first))
            .clusters(first.partition().clusters())
            .build();
    double[] origin = whole.matrix().moments(Workers.serial()).mean();
    Clustering last = first;
    Dataset sketch = whole;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] scores = Passes.scores(samples, last.model(), origin);
      Set<Integer> refuted = round == 0 ? Set.of() : refuted(scores, last, sketch);
      int[] needed = needed(scores, last.model(), refuted);
      int[] columns = Vectors.pick(samples.occurring(), padded(needed, scores, refuted));
      boolean seen = new HashSet<>(sketch.featureNames()).containsAll(names.at(needed));
      if (seen && refuted.isEmpty() && height(columns.length) < 2 * sketch.samples()) {
        break;
      }
      sketch = samples.dataset(sampler.sketch(height(columns.length), columns), columns);
      Clustering next = narrow.fit(sketch);
      if (!next.structure().found()) {
        break;
      }
      last = next;
    }
    return last;
  }

  private int height(int width) {
    return settings.height(samples, Math.min(names.width(), Math.max(LEAST_COLUMNS, width)));
  }

  private static Preprocessing scale(Clustering fit) {
    return fit.model().preprocessor().kind();
  }

  /** Returns the model's features, and those beyond what any of p noise features should reach. */
  private int[] needed(double[] scores, Model model, Set<Integer> refuted) {
    // The χ² tail bound of Laurent and Massart (2000), at a chance of 1/p.
    double freedom = model.centres().clusters() - 1;
    double log = Math.log(scores.length);
    double bar = freedom + 2 * Math.sqrt(freedom * log) + 2 * log;
    return IntStream.concat(
            Arrays.stream(names.places(model.features())),
            IntStream.range(0, scores.length).filter(j -> scores[j] > bar))
        .filter(j -> !refuted.contains(j))
        .distinct()
        .toArray();
  }

  /**
   * Returns the features that a narrow fit chose by chance. Having helped to label the rows, such a
   * feature still seems to follow them, but far less than it did in the sketch.
   */
  private Set<Integer> refuted(double[] scores, Clustering fit, Dataset sketch) {
    Workers serial = Workers.serial();
    DataMatrix values = sketch.matrix();
    double[] shares =
        Scores.effectSizes(
            values.clusterSums(fit.partition(), serial), values.moments(serial), fit.partition());
    int[] places = names.places(sketch.featureNames());
    return fit.features().stream()
        .filter(Feature::selected)
        .map(Feature::column)
        .filter(j -> scores[places[j]] / samples.count() < LEAST_KEPT * shares[j])
        .map(j -> places[j])
        .collect(Collectors.toSet());
  }

  private static int[] padded(int[] needed, double[] scores, Set<Integer> refuted) {
    return IntStream.concat(Arrays.stream(needed), Arrays.stream(Vectors.descending(scores)))
        .filter(j -> !refuted.contains(j))
        .distinct()
        .limit(Math.max(LEAST_COLUMNS, 2L * needed.length))
        .sorted()
        .toArray();
  }
}
