package io.tvs.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A fitted rule that labels samples: preprocess, project, then take the best of K centres.
 *
 * @param features the names of the features that it reads; the other parts index this list
 * @param pinned the cluster, from 0, of each training sample that the centres would place
 *     elsewhere, by the {@linkplain #fingerprint fingerprint} of its projection
 * @param provenance the data, settings and versions that made it
 */
public record Model(
    List<String> features,
    Preprocessor preprocessor,
    Projection projection,
    Centres centres,
    Map<Long, Integer> pinned,
    Map<String, String> provenance) {

  /** Samples are projected in blocks of about this many cells, so any number of them fits. */
  private static final int BLOCK_CELLS = 1 << 22;

  private static final int NAMES_SHOWN = 20;

  public Model {
    features = List.copyOf(features);
    if (places(features).size() < features.size()) {
      throw new InputException("the model names a feature twice");
    }
    RowPasses.requireEqual("preprocessed features", preprocessor.mean().length, features.size());
    RowPasses.requireEqual(
        "centre coordinates", centres.means().columns(), projection.dimensions());
    for (int input : projection.inputs()) {
      if (input < 0 || input >= features.size()) {
        throw new InputException(
            "the projection reads feature " + input + " of " + features.size());
      }
    }
    for (int cluster : pinned.values()) {
      if (cluster < 0 || cluster >= centres.clusters()) {
        throw new InputException(
            "a sample is pinned to cluster " + cluster + " of " + centres.clusters());
      }
    }
  }

  /**
   * Labels samples, matching features by name. A missing feature or value is an {@link
   * InputException}.
   */
  public Prediction predict(Dataset data) {
    return predict(data, false);
  }

  /** As {@link #predict}, but each NaN is replaced by the feature's mean in the training data. */
  public Prediction predictFillingGaps(Dataset data) {
    return predict(data, true);
  }

  /**
   * Returns a hash of a point at single precision, which ignores the last bits that machines differ
   * in.
   */
  public static long fingerprint(double[] point) {
    Seed hash = new Seed(0);
    for (double value : point) {
      hash = hash.split(Float.floatToIntBits((float) value + 0f));
    }
    return hash.value();
  }

  /** Returns the counts of this model's words. */
  private Dataset vocabulary(Dataset documents) {
    if (preprocessor.kind() != Preprocessing.TFIDF) {
      throw new InputException("the data are text, but the model was not fitted to text");
    }
    Map<String, Integer> places = places(features);
    SparseMatrix counts = (SparseMatrix) documents.matrix();
    SparseMatrix.Builder known = new SparseMatrix.Builder();
    for (int i = 0; i < counts.rows(); i++) {
      for (int e = counts.starts()[i]; e < counts.starts()[i + 1]; e++) {
        Integer place = places.get(documents.featureNames().get(counts.indices()[e]));
        if (place != null) {
          known.add(i, place, counts.values()[e]);
        }
      }
    }
    return documents.withFeatures(known.build(counts.rows(), features.size()), features);
  }

  /** Returns the same rule, reading as few features as its preprocessing allows. */
  public Model trimmed() {
    if (preprocessor.kind() == Preprocessing.COUNTS || preprocessor.kind() == Preprocessing.TFIDF) {
      return this;
    }
    int[] inputs = projection.inputs();
    return new Model(
        Arrays.stream(inputs).mapToObj(features::get).toList(),
        preprocessor.restrictedTo(inputs),
        projection.withInputs(IntStream.range(0, inputs.length).toArray()),
        centres,
        pinned,
        provenance);
  }

  /** Returns the cluster, from 0, of a point that has been preprocessed and projected. */
  public int assign(double[] point) {
    return pinned.getOrDefault(fingerprint(point), centres.assign(point));
  }

  private static Map<String, Integer> places(List<String> names) {
    Map<String, Integer> places = new HashMap<>();
    names.forEach(name -> places.put(name, places.size()));
    return places;
  }

  private Prediction predict(Dataset given, boolean fill) {
    Dataset data = given.isDocuments() ? vocabulary(given) : given;
    int[] columns = match(data);
    int[] labels = new int[data.samples()];
    double[] confidence = new double[data.samples()];
    RowMatrix rows = RowMatrix.of(data.matrix());
    double[] scratch = new double[data.features()];
    Workers workers = Workers.serial();
    workers.forRanges(
        data.samples(),
        BLOCK_CELLS / (columns.length + 1) + 1,
        (from, to) -> {
          Matrix block = Matrix.zeros(to - from, columns.length);
          for (int i = from; i < to; i++) {
            rows.readCells(i, columns, block.values(), (i - from) * columns.length, scratch);
            check(block, i - from, fill, data.sampleIds().get(i));
          }
          Matrix points = projection.apply(preprocessor.apply(block, workers), workers);
          for (int i = from; i < to; i++) {
            double[] point = points.row(i - from);
            int cluster = assign(point);
            labels[i] = cluster + 1;
            confidence[i] = centres.probabilities(point)[cluster];
          }
        });
    List<String> empty =
        data.isDocuments() && data.matrix() instanceof SparseMatrix counts
            ? IntStream.range(0, labels.length)
                .filter(i -> counts.starts()[i] == counts.starts()[i + 1])
                .mapToObj(data.sampleIds()::get)
                .toList()
            : List.of();
    return new Prediction(
        data.sampleIds(),
        labels,
        confidence,
        empty.isEmpty()
            ? List.of()
            : List.of(
                "Documents with none of the model's words ("
                    + empty.size()
                    + "): "
                    + some(empty)
                    + ". Their clusters say nothing about them."));
  }

  private void check(Matrix block, int row, boolean fill, String sample) {
    for (int j = 0; j < block.columns(); j++) {
      double value = block.get(row, j);
      if (fill && Double.isNaN(value)) {
        block.set(row, j, preprocessor.mean()[j]);
      } else if (!Double.isFinite(value) || (value < 0 && preprocessor.kind().takesCounts())) {
        throw new InputException(
            "sample '"
                + sample
                + "', feature '"
                + features.get(j)
                + "': the model cannot use the value "
                + value
                + (Double.isNaN(value)
                    ? "; --missing mean fills it from the training data"
                    : value < 0 ? ", since its scale is " + preprocessor.kind().id() : ""));
      }
    }
  }

  private int[] match(Dataset data) {
    Map<String, Integer> places = places(data.featureNames());
    List<String> missing = features.stream().filter(name -> !places.containsKey(name)).toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          "the data lack "
              + missing.size()
              + " of the "
              + features.size()
              + " features that the model reads: "
              + some(missing));
    }
    return features.stream().mapToInt(name -> Objects.requireNonNull(places.get(name))).toArray();
  }

  private static String some(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size())))
        + (names.size() > NAMES_SHOWN ? ", ..." : "");
  }
}
