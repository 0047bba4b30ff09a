package io.tvs.model.transfer;

import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.PredictOptions;
import io.tvs.api.Prediction;
import io.tvs.api.UnfamiliarGroup;
import io.tvs.api.Workers;
import io.tvs.api.internal.FlagWarnings;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.parts.TrainingSummary;
import io.tvs.model.predict.Placement;
import io.tvs.model.predict.RowPredictor;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The steps by which one new data set is labelled. */
public final class Transfer {

  /** The residual of few features says little: there must be this many for each axis. */
  private static final int FEATURES_PER_AXIS = 3;

  /**
   * One cluster has the whole of a data set if it has this share, and that is odd if it had less
   * than that share of the fit.
   */
  private static final double WHOLE = 0.95;

  private static final double COMMON = 0.7;

  /**
   * A sample of a batch that is known to differ may be three times as far from its cluster. The
   * limits are of squares.
   */
  private static final double OTHER_BATCH = 9;

  private final ModelParts model;
  private final PredictOptions options;
  private final Workers workers;
  private final Query query;
  private final List<String> warnings;
  private final List<String> notes;

  private Transfer(ModelParts model, Dataset given, PredictOptions options, Workers workers) {
    this.model = model;
    this.options = options;
    this.workers = workers;
    query = Query.of(given, model, options.wording());
    warnings = new ArrayList<>(query.warnings());
    notes = new ArrayList<>(query.notes());
  }

  /** Does the work of {@link io.tvs.api.Model#predict}. */
  public static Prediction predict(ModelParts model, Dataset data, PredictOptions options) {
    try (Workers workers = Workers.of(options.threads(), options.cancelled())) {
      return workers.run(() -> new Transfer(model, data, options, workers).run());
    }
  }

  private Prediction run() {
    Dataset data = query.data();
    Placement alone = RowPredictor.place(query.model(), data, options, workers);
    int[] rows = QuerySample.draw(data.sampleIds(), alone.flags());
    boolean few = rows.length < Neighbourhoods.LEAST_SAMPLES;
    // A scale that reads whole rows removes their units, so no scale can be wrong for it.
    if (few && model.preprocessor().kind().readsWholeRows()) {
      return concluded(alone, i -> false, List.of());
    }
    TrainingSummary summary = model.training().orElseGet(() -> RoughSummary.of(model));
    QueryValues values = new QueryValues(data, summary);
    Optional<String> wrongScale = ScaleCheck.of(values, rows);
    wrongScale.ifPresent(warnings::add);
    if (wrongScale.isPresent() || few || values.columns().length == 0) {
      return concluded(alone, i -> wrongScale.isPresent(), List.of());
    }
    QuerySample sample = QuerySample.of(values, rows, workers);
    UnseenTypes unseen = unseen(sample, summary, alone, data);
    Placement placed = unseen.otherBatch() ? ofOtherBatch(alone) : alone;
    BitSet flagged = (BitSet) unseen.samples().clone();
    IntStream.range(0, rows.length)
        .filter(s -> placed.flags().get(rows[s]) == Flag.UNFAMILIAR)
        .forEach(flagged::set);
    List<UnfamiliarGroup> groups = UnfamiliarGroups.of(sample, flagged, placed, model.naming());
    BitSet grouped = new BitSet();
    groups.forEach(group -> group.samples().forEach(grouped::set));
    return concluded(placed, grouped::get, groups);
  }

  /** Labels the rows again within wider limits, if many were beyond the usual ones. */
  private Placement ofOtherBatch(Placement alone) {
    ModelParts own = query.model();
    return FlagWarnings.unfamiliar(query.data().sampleIds(), alone.flags(), Flag.UNFAMILIAR)
            .isEmpty()
        ? alone
        : RowPredictor.place(
            own.withFamiliarity(own.familiarity().widened(OTHER_BATCH, OTHER_BATCH)),
            query.data(),
            options,
            workers);
  }

  /**
   * Makes a sample's probabilities agree with its confidence, in place. Where a flag, depth or
   * missing values lowered that, they are mixed with the clusters' shares.
   */
  private static void lower(
      Matrix probabilities, int[] labels, double[] confidence, double[] shares) {
    for (int i = 0; i < labels.length; i++) {
      double own = probabilities.get(i, labels[i] - 1);
      double prior = shares[labels[i] - 1];
      double kept =
          own > prior ? Math.max(0, Math.min(1, (confidence[i] - prior) / (own - prior))) : 1;
      for (int c = 0; c < shares.length; c++) {
        probabilities.set(i, c, kept * probabilities.get(i, c) + (1 - kept) * shares[c]);
      }
    }
  }

  private UnseenTypes unseen(
      QuerySample sample, TrainingSummary summary, Placement alone, Dataset data) {
    Matrix axes = sample.values().axes();
    if (axes.rows() == 0
        || axes.columns()
            < Math.max(Residuals.LEAST_FEATURES, FEATURES_PER_AXIS * (axes.rows() - 1))) {
      return UnseenTypes.NONE;
    }
    int[] labels = Vectors.pick(alone.fitted(), sample.rows());
    // Neighbours agree by chance more in fewer features.
    double widening = 1 / Math.sqrt(sample.values().coverage());
    UnseenTypes found =
        UnseenTypes.find(
            Residuals.of(sample.table(), axes, sample.near(), Kernels.JAVA),
            new Labels(labels, summary.sizes().length),
            Partition.of(
                Arrays.stream(sample.rows())
                    .mapToObj(i -> data.batches().map(batches -> batches.get(i)).orElse(""))
                    .toList()),
            summary.usual() * widening,
            summary.limit() * widening);
    notes.add(
        "A sample is also flagged if its neighbours in these data share what the model cannot"
            + " explain, so its flag depends on the other samples.");
    if (found.otherBatch()) {
      notes.add(
          "All the clusters differ from the training data in one way, as in another batch, and the"
              + " flags allow for that.");
    }
    return found;
  }

  /**
   * Flags more samples, whose confidence falls to their cluster's share, and words the warnings for
   * the whole.
   */
  private Prediction concluded(Placement alone, IntPredicate more, List<UnfamiliarGroup> groups) {
    int[] labels = alone.labels();
    double[] confidence = alone.confidence();
    double[] shares = model.shares();
    List<Flag> flags = new ArrayList<>(alone.flags());
    for (int i = 0; i < labels.length; i++) {
      if (more.test(i) && flags.get(i) == Flag.NONE) {
        flags.set(i, Flag.UNFAMILIAR);
        confidence[i] = Math.min(confidence[i], shares[labels[i] - 1]);
      }
    }
    List<String> ids = query.data().sampleIds();
    warnings.addAll(alone.warnings());
    FlagWarnings.unfamiliar(ids, flags, Flag.UNFAMILIAR).ifPresent(warnings::add);
    oneCluster(labels, shares, options.wording().firstCluster()).ifPresent(warnings::add);
    alone.probabilities().ifPresent(all -> lower(all, labels, confidence, shares));
    return new Prediction(
        ids,
        labels,
        confidence,
        warnings,
        flags,
        groups,
        query.absent(),
        notes,
        alone.probabilities());
  }

  /**
   * Returns a warning if many samples, with labels from 1, all fall into a cluster that was one of
   * several.
   */
  static Optional<String> oneCluster(int[] labels, double[] shares, int firstCluster) {
    double[] sizes = new double[shares.length];
    Arrays.stream(labels).forEach(label -> sizes[label - 1]++);
    int largest = Vectors.argmax(sizes);
    return labels.length >= Neighbourhoods.LEAST_SAMPLES
            && sizes[largest] >= WHOLE * labels.length
            && shares[largest] < COMMON
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "%.0f of the %d samples fall into one cluster, %d, which had %.0f%% of the training"
                    + " samples. Unless they are all of one type, check their scale and their"
                    + " features.",
                sizes[largest],
                labels.length,
                largest + firstCluster,
                100 * shares[largest]))
        : Optional.empty();
  }
}
