package io.tvs.spark;

import io.tvs.api.Clustering;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Model;
import io.tvs.api.Preprocessing;
import io.tvs.api.Preprocessor;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;

/**
 * A fit whose driver holds nothing that grows with the rows. The usual method runs on a sketch of
 * every feature; passes over all rows then find the features worth a taller sketch, and place the
 * centres. docs/spark.md counts the passes.
 */
final class DistributedFit {
  /** Selection gains nothing from more rows, and the centres use them all. */
  private static final int MOST_ROWS = 100_000;

  /** Fewer rows say too little, however wide the data. */
  private static final int LEAST_ROWS = 400;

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

  private final JavaRDD<Vector> vectors;
  private final List<String> names;
  private final Preprocessing preprocessing;
  private final long cells;
  private final long rows;

  DistributedFit(
      JavaRDD<Vector> vectors, List<String> names, Preprocessing preprocessing, long cells) {
    this.vectors = vectors;
    this.names = names;
    this.preprocessing = preprocessing;
    this.cells = cells;
    rows = Survey.count(vectors, names, preprocessing.takesCounts());
  }

  Outcome run(SparseClustering.Builder builder, long seed) {
    Sampler sampler =
        new Sampler(vectors, rows, height(Math.min(LEAST_COLUMNS, names.size())), seed);
    RowMatrix sketch = sampler.sketch(height(names.size()));
    Clustering first =
        builder
            .seed(seed)
            .preprocessing(preprocessing)
            .build()
            .fit(Dataset.of(sketch).withFeatureNames(names));
    if (sketch.rows() == rows) {
      return new Outcome(first.model(), first, first);
    }

    Preprocessor preprocessor =
        Preprocessor.fit(preprocessing, sketch, sketch.moments(Workers.serial()), Workers.serial());
    double[] origin = first.data().matrix().moments(Workers.serial()).mean();
    SparseClustering narrow =
        builder.preprocessing(Preprocessing.NONE).clusters(first.partition().clusters()).build();
    Clustering last = first;
    Model model = widened(first, preprocessor);
    // Narrowing on noise would select the features that happen to agree, and then confirm them.
    for (int round = 0;
        round < MAX_ROUNDS
            && first.structure().found()
            && height(LEAST_COLUMNS) >= 2 * sketch.rows();
        round++) {
      double[] scores = Passes.scores(vectors, model, origin);
      int[] refuted = round == 0 ? new int[0] : refuted(scores, last);
      Arrays.stream(refuted).forEach(j -> scores[j] = 0);
      int[] needed = needed(scores, model);
      int[] columns = padded(needed, scores);
      boolean seen = new HashSet<>(last.data().featureNames()).containsAll(named(needed));
      if (seen && refuted.length == 0 && height(columns.length) < 2 * last.data().samples()) {
        break;
      }
      Clustering next =
          narrow.fit(
              Dataset.of(sampler.sketch(height(columns.length), Rule.of(model), columns))
                  .withFeatureNames(named(columns)));
      if (!next.structure().found()) {
        break;
      }
      last = next;
      model = widened(next, preprocessor);
    }
    for (int step = 0; step < CENTRE_STEPS; step++) {
      model =
          new Model(
              names,
              preprocessor,
              model.projection(),
              Passes.recentre(vectors, model),
              Map.of(),
              model.provenance());
    }
    return new Outcome(model.trimmed(), first, last);
  }

  private int height(int width) {
    return (int) Math.min(rows, Math.max(LEAST_ROWS, Math.min(MOST_ROWS, cells / width)));
  }

  /** Returns the model's features, and those beyond what any of p noise features should reach. */
  private static int[] needed(double[] scores, Model model) {
    // The χ² tail bound of Laurent and Massart (2000), at a chance of 1/p.
    double freedom = model.centres().clusters() - 1;
    double log = Math.log(scores.length);
    double bar = freedom + 2 * Math.sqrt(freedom * log) + 2 * log;
    return IntStream.concat(
            Arrays.stream(model.projection().inputs()).filter(j -> scores[j] > 0),
            IntStream.range(0, scores.length).filter(j -> scores[j] > bar))
        .distinct()
        .toArray();
  }

  /**
   * Returns the features that a narrow fit chose by chance. Having helped to label the rows, such a
   * feature still seems to follow them, but far less than it did in the sketch.
   */
  private int[] refuted(double[] scores, Clustering fit) {
    Workers serial = Workers.serial();
    DataMatrix sketch = fit.data().matrix();
    double[] shares =
        Scores.effectSizes(
            sketch.clusterSums(fit.partition(), serial), sketch.moments(serial), fit.partition());
    int[] places = places(fit.data().featureNames(), names);
    return Arrays.stream(places(fit.selectedFeatures(), fit.data().featureNames()))
        .filter(j -> scores[places[j]] / rows < LEAST_KEPT * shares[j])
        .map(j -> places[j])
        .toArray();
  }

  private static int[] padded(int[] needed, double[] scores) {
    return IntStream.concat(Arrays.stream(needed), Arrays.stream(Vectors.descending(scores)))
        .distinct()
        .limit(Math.max(LEAST_COLUMNS, 2L * needed.length))
        .sorted()
        .toArray();
  }

  private List<String> named(int[] columns) {
    return Arrays.stream(columns).mapToObj(names::get).toList();
  }

  /** Returns a sketch's model as one that reads whole rows. */
  private Model widened(Clustering fit, Preprocessor preprocessor) {
    Model model = fit.model();
    int[] places = places(model.features(), names);
    Map<String, String> provenance = new TreeMap<>(model.provenance());
    provenance.putAll(
        Map.of(
            "samples",
            Long.toString(rows),
            "features",
            Integer.toString(names.size()),
            "sketch_samples",
            Integer.toString(fit.data().samples()),
            "preprocess",
            preprocessing.id()));
    return new Model(
        names,
        preprocessor,
        model.projection().withInputs(Vectors.pick(places, model.projection().inputs())),
        model.centres(),
        Map.of(),
        provenance);
  }

  /** Returns the place of each of {@code some} in {@code all}. */
  static int[] places(List<String> some, List<String> all) {
    Map<String, Integer> places = new HashMap<>();
    all.forEach(name -> places.put(name, places.size()));
    return some.stream().mapToInt(name -> Objects.requireNonNull(places.get(name))).toArray();
  }

  /**
   * The model, and the fits behind it.
   *
   * @param first the fit that searched every feature, and so the one whose verdict counts
   * @param last the fit that selected the features
   */
  record Outcome(Model model, Clustering first, Clustering last) {}
}
