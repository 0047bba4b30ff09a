package io.tvs.model.predict;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.api.RowMatrix;
import io.tvs.api.Setting;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import io.tvs.api.internal.FlagWarnings;
import io.tvs.api.internal.NameMatch;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.model.parts.Familiarity;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.parts.Naming;
import io.tvs.model.prepare.CountDepths;
import io.tvs.model.prepare.Imputation;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.model.prepare.RowScale;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The labelling of some rows by a {@link RowPredictor}: scale, discount, project, and take the best
 * component.
 */
final class PredictionRun {
  /** Each thread takes blocks of about this many cells, so any number of samples fits. */
  private static final int BLOCK_CELLS = 1 << 20;

  private final RowPredictor predictor;
  private final ModelParts model;
  private final Dataset data;
  private final boolean fill;
  private final double[] shares;
  private final Optional<BatchAdjuster> adjuster;
  private final int[] fitted;
  private final double[] confidence;
  private final Flag[] flags;
  private final Optional<Matrix> probabilities;
  private final List<String> warnings;

  PredictionRun(
      RowPredictor predictor, Dataset data, boolean withProbabilities, List<String> warnings) {
    this.predictor = predictor;
    this.data = data;
    this.warnings = warnings;
    model = predictor.model;
    requireKnown(data, model);
    fill = model.input().fills(data);
    shares = model.shares();
    adjuster =
        model
            .batches()
            .map(batches -> new BatchAdjuster(model, batches, data, this::inputs, warnings));
    fitted = new int[data.samples()];
    confidence = new double[fitted.length];
    flags = new Flag[fitted.length];
    probabilities =
        withProbabilities
            ? Optional.of(Matrix.zeros(fitted.length, shares.length))
            : Optional.empty();
  }

  /** Refuses data that ask for what the model did not learn. */
  private static void requireKnown(Dataset data, ModelParts model) {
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
    if (data.reading().missing() == Missing.LOW
        && !(model.imputation() instanceof Imputation.Floors)
        && RowScale.hasMissing(data.matrix())) {
      throw new InputException(
          Message.of(
              Setting.MISSING.is("low"),
              ": the model was not fitted with missing values below detection, and so knows no"
                  + " limit of detection; fit it with ",
              Setting.MISSING.is("low")));
    }
  }

  Placement place(Workers workers) {
    int width = Math.max(model.features().size(), model.familiarity().features().size());
    workers.forRanges(fitted.length, BLOCK_CELLS / (width + 1) + 1, this::label);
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
    if (!model.structureFound()) {
      warnings.add(
          "The training data gave no evidence of more than one population, so these clusters may"
              + " only cut one in pieces.");
    }
    int[] numbers = model.naming().numbers();
    return new Placement(
        fitted,
        Arrays.stream(fitted).map(c -> numbers[c] + 1).toArray(),
        confidence,
        List.of(flags),
        probabilities,
        warnings);
  }

  private void label(int from, int to) {
    RowMatrix raw = predictor.matched.rows(data, from, to, fill);
    DataMatrix scaled = scaled(raw);
    Matrix points =
        adjuster
            .map(batches -> batches.project(scaled, from))
            .orElseGet(() -> predictor.projection.apply(scaled, Workers.serial()));
    Optional<Oddness> odd = predictor.watched.map(read -> oddness(read, from, to, raw, scaled));
    ClusterMixture.Scorer scorer = model.mixture().scorer();
    Naming naming = model.naming();
    for (int i = from; i < to; i++) {
      int r = i - from;
      double[] squares = scorer.squares(points, r);
      int own = model.pins().clusterOr(scorer.cluster(squares), points, r);
      int cluster = naming.numbers()[own];
      double[] cells = stored(raw, r);
      double observed = shareObserved(cells, raw, r);
      boolean blank = Arrays.stream(cells).allMatch(value -> value == 0);
      double slack = blank ? 1 : slack(cells);
      fitted[i] = own;
      confidence[i] = naming.sum(scorer.probabilities(squares, Math.sqrt(slack)))[cluster];
      if (probabilities.isPresent()) {
        System.arraycopy(
            naming.sum(scorer.probabilities(squares, 1)),
            0,
            probabilities.get().values(),
            i * shares.length,
            shares.length);
      }
      // A value below detection is itself an observation.
      if (model.imputation() instanceof Imputation.Factors) {
        confidence[i] = Imputation.confidence(confidence[i], shares[cluster], observed);
      } else if (observed > 0) {
        observed = 1;
      }
      if (observed < Imputation.LEAST_OBSERVED
          || (model.preprocessor().kind().readsWholeRows() && blank)) {
        flags[i] = Flag.EMPTY;
      } else {
        // A shallow sample is also drawn towards an empty one, by a distance that grows as its
        // noise does.
        boolean far =
            model.familiarity().isFar(scorer.nearest(squares, own) / (slack * slack), own);
        flags[i] =
            far || odd.filter(test -> test.holds(r, own, slack)).isPresent()
                ? Flag.UNFAMILIAR
                : Flag.NONE;
      }
      // The probabilities assume that the sample is of one of the clusters, and so say nothing of
      // it.
      if (flags[i] != Flag.NONE) {
        confidence[i] = Math.min(confidence[i], shares[cluster]);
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

  /** Returns the test of a block's watched features, which skips their missing values. */
  private Oddness oddness(Matched read, int from, int to, RowMatrix raw, DataMatrix scaled) {
    Familiarity known = model.familiarity();
    boolean shared = known.preprocessor().kind().readsWholeRows();
    RowMatrix own = shared ? raw : read.rows(data, from, to, true);
    boolean skips = RowScale.hasMissing(own);
    Matrix seen =
        (shared
                ? scaled
                : known
                    .preprocessor()
                    .apply(
                        skips ? CellView.filled(own, known.preprocessor().mean()) : own,
                        Workers.serial()))
            .gatherColumns(known.watched(), Workers.serial());
    double[] cells = new double[skips ? own.columns() : 0];
    return (row, cluster, slack) -> {
      if (skips) {
        own.readRow(row, cells);
      }
      return known.isOdd(
          seen.row(row), cluster, f -> read.lacks(f) || (skips && Double.isNaN(cells[f])), slack);
    };
  }

  /** Filling a row is dear, so rows that need it are copied, and not filled at each reading. */
  private DataMatrix scaled(RowMatrix raw) {
    DataMatrix view = model.scale().apply(raw, Workers.serial());
    return RowScale.hasMissing(raw)
        ? view.gatherRows(Vectors.range(raw.rows()), Workers.serial())
        : view;
  }

  /**
   * Returns the share of the user's columns that a row has. {@code cells} are those that it stores.
   */
  private double shareObserved(double[] cells, RowMatrix raw, int row) {
    int missing = 0;
    for (int e = 0; e < cells.length; e++) {
      if (Double.isNaN(cells[e])) {
        int column =
            raw instanceof SparseMatrix sparse ? sparse.indices()[sparse.starts()[row] + e] : e;
        missing += predictor.further.get(column) ? 0 : 1;
      }
    }
    return missing == 0
        ? 1
        : 1 - (double) missing / (raw.columns() - predictor.further.cardinality());
  }

  /** Returns the preprocessed inputs of the projection, for some samples. */
  private Matrix inputs(int[] rows) {
    int[] inputs = model.projection().inputs();
    Matrix values = Matrix.zeros(rows.length, inputs.length);
    double[] scratch = new double[model.features().size()];
    for (int s = 0; s < rows.length; s++) {
      RowMatrix.of(scaled(predictor.matched.rows(data, rows[s], rows[s] + 1, fill)))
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
