package io.tvs.api;

import io.tvs.api.internal.FlagWarnings;
import io.tvs.api.internal.NameMatch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The labelling of some rows by a {@link Predictor}. */
final class PredictionRun {
  /** Samples are projected in blocks of about this many cells, so any number of them fits. */
  private static final int BLOCK_CELLS = 1 << 22;

  private final Predictor predictor;
  private final Model model;
  private final Dataset data;
  private final Optional<BatchAdjuster> adjuster;
  private final int[] labels;
  private final double[] confidence;
  private final Flag[] flags;
  private final List<String> warnings;

  PredictionRun(Predictor predictor, Dataset data, List<String> warnings) {
    this.predictor = predictor;
    this.data = data;
    this.warnings = warnings;
    model = predictor.model;
    if (data.batches().isPresent() && model.batches().isEmpty()) {
      throw new InputException(
          Message.of(
              Setting.BATCH_COLUMN,
              ": the model was fitted without batches, and so cannot discount them"));
    }
    if (!data.covariates().isEmpty() && model.batches().isEmpty()) {
      throw new InputException(
          Message.of(
              Setting.COVARIATE,
              ": the model was fitted without covariates, and so cannot discount them"));
    }
    adjuster =
        model
            .batches()
            .map(batches -> new BatchAdjuster(model, batches, data, this::inputs, warnings));
    labels = new int[data.samples()];
    confidence = new double[labels.length];
    flags = new Flag[labels.length];
  }

  private void forBlocks(Workers.RangeTask task) {
    int width =
        Math.max(
            model.features().size(),
            model.familiarity().map(known -> known.features().size()).orElse(0));
    Workers.serial().forRanges(labels.length, BLOCK_CELLS / (width + 1) + 1, task);
  }

  Matrix probabilities() {
    int k = model.centres().clusters();
    Matrix all = Matrix.zeros(labels.length, k);
    forBlocks(
        (from, to) -> {
          Matrix points = project(scaled(predictor.matched.rows(data, from, to)), from);
          IntStream.range(from, to)
              .forEach(
                  i ->
                      System.arraycopy(
                          model.centres().probabilities(points.row(i - from)),
                          0,
                          all.values(),
                          i * k,
                          k));
        });
    return all;
  }

  private Matrix project(DataMatrix scaled, int first) {
    return adjuster
        .map(batches -> batches.project(scaled, first))
        .orElseGet(() -> predictor.projection.apply(scaled, Workers.serial()));
  }

  Prediction prediction() {
    forBlocks(this::label);
    List<String> empty = FlagWarnings.flagged(data.sampleIds(), Arrays.asList(flags), Flag.EMPTY);
    if (!empty.isEmpty()) {
      warnings.add(
          (data.isDocuments()
                  ? "Documents with none of the model's words ("
                  : "Samples with no counts, or almost no values (")
              + empty.size()
              + "): "
              + NameMatch.some(empty)
              + ". Their clusters say nothing about them.");
    }
    FlagWarnings.unfamiliar(data.sampleIds(), Arrays.asList(flags), Flag.UNFAMILIAR)
        .ifPresent(warnings::add);
    return new Prediction(
        data.sampleIds(), labels, confidence, List.copyOf(warnings), List.of(flags));
  }

  private void label(int from, int to) {
    RowMatrix raw = predictor.matched.rows(data, from, to);
    DataMatrix scaled = scaled(raw);
    Matrix points = project(scaled, from);
    Optional<Oddness> odd = predictor.watched.map(read -> oddness(read, from, to, raw, scaled));
    for (int i = from; i < to; i++) {
      int r = i - from;
      double[] point = points.row(r);
      int cluster = model.assign(point);
      double share = model.centres().shares()[cluster];
      double[] cells = stored(raw, r);
      double observed =
          model.imputation().isEmpty() ? 1 : 1 - (double) missing(cells) / raw.columns();
      boolean blank = Arrays.stream(cells).allMatch(value -> value == 0);
      labels[i] = cluster + 1;
      double slack = blank ? 1 : slack(cells);
      confidence[i] = model.centres().probabilities(point, Math.sqrt(slack))[cluster];
      // A value below detection is itself an observation.
      if (model.imputation().orElse(null) instanceof Imputation.Factors) {
        confidence[i] = Imputation.confidence(confidence[i], share, observed);
      } else if (observed > 0) {
        observed = 1;
      }
      if (observed < Imputation.LEAST_OBSERVED
          || (model.preprocessor().kind().readsWholeRows() && blank)) {
        flags[i] = Flag.EMPTY;
      } else {
        // A shallow sample is also drawn towards an empty one, by a distance that grows as its
        // noise does.
        double square = model.centres().squaredDistance(point, cluster) / (slack * slack);
        boolean far = model.familiarity().filter(known -> known.isFar(square, cluster)).isPresent();
        flags[i] =
            far || odd.filter(test -> test.holds(r, cluster, slack)).isPresent()
                ? Flag.UNFAMILIAR
                : Flag.NONE;
      }
      // The probabilities assume that the sample is of one of the clusters, and so say nothing of
      // it.
      if (flags[i] != Flag.NONE && model.familiarity().isPresent()) {
        confidence[i] = Math.min(confidence[i], share);
      }
    }
  }

  /**
   * Returns how many times the usual noise a sample may have: that of counting is in inverse
   * proportion to its total. The limits were learnt from samples down to about half of the common
   * total, so they hold that far.
   */
  private double slack(double[] cells) {
    Preprocessor scale = model.preprocessor();
    return scale.kind().removesDepth()
        ? Math.max(1, scale.total() / Math.max(1, CountDepths.of(cells, cells.length)) - 1)
        : 1;
  }

  private interface Oddness {
    boolean holds(int row, int cluster, double slack);
  }

  /**
   * Returns the test of a block's watched features. A model that imputes skips their missing
   * values.
   */
  private Oddness oddness(Matched read, int from, int to, RowMatrix raw, DataMatrix scaled) {
    Familiarity known = model.familiarity().orElseThrow();
    boolean shared = known.preprocessor().kind().readsWholeRows();
    RowMatrix own = shared ? raw : read.rows(data, from, to);
    Matrix seen =
        (shared ? scaled : withMeans(own, known.preprocessor()))
            .gatherColumns(known.watched(), Workers.serial());
    boolean skips = model.imputation().isPresent() && hasMissing(own);
    double[] cells = new double[skips ? own.columns() : 0];
    return (row, cluster, slack) -> {
      if (skips) {
        own.readRow(row, cells);
      }
      return known.isOdd(
          seen.row(row), cluster, f -> read.lacks(f) || (skips && Double.isNaN(cells[f])), slack);
    };
  }

  private DataMatrix scaled(RowMatrix raw) {
    if (model.imputation().isEmpty() || !hasMissing(raw)) {
      return withMeans(raw, model.preprocessor());
    }
    return model
        .imputation()
        .get()
        .apply(raw, model.preprocessor(), Workers.serial())
        .gatherRows(IntStream.range(0, raw.rows()).toArray(), Workers.serial());
  }

  private static DataMatrix withMeans(RowMatrix raw, Preprocessor preprocessor) {
    return preprocessor.apply(
        hasMissing(raw) ? Imputed.filled(raw, preprocessor.mean()) : raw, Workers.serial());
  }

  private static boolean hasMissing(RowMatrix raw) {
    return missing(raw instanceof SparseMatrix sparse ? sparse.values() : ((Matrix) raw).values())
        > 0;
  }

  private static int missing(double[] values) {
    int count = 0;
    for (double value : values) {
      count += Double.isNaN(value) ? 1 : 0;
    }
    return count;
  }

  /** Returns the preprocessed inputs of the projection, for some samples. */
  private Matrix inputs(int[] rows) {
    int[] inputs = model.projection().inputs();
    Matrix values = Matrix.zeros(rows.length, inputs.length);
    double[] scratch = new double[model.features().size()];
    for (int s = 0; s < rows.length; s++) {
      RowMatrix.of(scaled(predictor.matched.rows(data, rows[s], rows[s] + 1)))
          .readCells(0, inputs, values.values(), s * inputs.length, scratch);
    }
    return values;
  }

  private static double[] stored(RowMatrix raw, int row) {
    return raw instanceof SparseMatrix sparse
        ? Arrays.copyOfRange(sparse.values(), sparse.starts()[row], sparse.starts()[row + 1])
        : ((Matrix) raw).row(row);
  }
}
