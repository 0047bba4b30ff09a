package io.tvs.core.transfer;

import io.tvs.api.Annotation;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.Prediction;
import io.tvs.api.Reference;
import io.tvs.api.TrainingSummary;
import io.tvs.api.UnfamiliarGroup;
import io.tvs.api.Wording;
import io.tvs.api.internal.FlagWarnings;
import io.tvs.api.spi.Context;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.rows.Labels;
import io.tvs.numerics.support.linear.Vectors;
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

  private final Reference reference;
  private final Missing missing;
  private final Wording wording;
  private final Context context;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** What becomes of missing values, and of absent inputs. */
  public enum Missing {
    REFUSE,
    ALLOW
  }

  public Transfer(Reference reference, Missing missing, Wording wording, Context context) {
    this.wording = wording;
    this.reference = reference;
    this.missing = missing;
    this.context = context;
  }

  public Annotation run(Dataset given) {
    Query query = query(given);
    Dataset data = query.data();
    Model model = query.model();
    List<String> absent = query.absent();
    warnings.addAll(query.warnings());
    notes.addAll(query.notes());
    Prediction alone = predict(model, data);

    TrainingSummary summary =
        reference.training().orElseGet(() -> TrainingSummaries.within(reference.model()));
    QueryValues values = new QueryValues(data, summary);
    int[] rows = QuerySample.draw(alone);
    Optional<String> wrongScale = ScaleCheck.of(values, rows);
    if (wrongScale.isPresent()) {
      warnings.add(wrongScale.get());
      return new Annotation(flagged(alone, i -> true), List.of(), absent, notes);
    }
    List<UnfamiliarGroup> groups = List.of();
    if (rows.length >= Neighbourhoods.LEAST_SAMPLES && values.columns().length > 0) {
      QuerySample sample = QuerySample.of(values, rows, context);
      UnseenTypes unseen = unseen(sample, summary, alone, data);
      if (unseen.otherBatch()
          && FlagWarnings.unfamiliar(alone.sampleIds(), alone.flags(), Flag.UNFAMILIAR)
              .isPresent()) {
        alone = predict(OtherBatch.allowedFor(model), data);
      }
      BitSet flagged = (BitSet) unseen.samples().clone();
      List<Flag> own = alone.flags();
      IntStream.range(0, rows.length)
          .filter(s -> own.get(rows[s]) == Flag.UNFAMILIAR)
          .forEach(flagged::set);
      groups = UnfamiliarGroups.of(sample, flagged, alone);
    }
    BitSet grouped = new BitSet();
    groups.forEach(group -> group.samples().forEach(grouped::set));
    return new Annotation(flagged(alone, grouped::get), groups, absent, notes);
  }

  /**
   * Returns n × K probabilities that agree with the confidence in a prediction of the same data.
   * Where a flag, depth or missing values lowered that, they are mixed with the clusters' shares.
   */
  public Matrix probabilities(Dataset given, Prediction prediction) {
    Query query = query(given);
    Matrix all = query.model().probabilities(query.data());
    double[] shares = reference.model().centres().shares();
    int[] labels = prediction.labels();
    double[] confidence = prediction.confidence();
    for (int i = 0; i < labels.length; i++) {
      double own = all.get(i, labels[i] - 1);
      double prior = shares[labels[i] - 1];
      double kept =
          own > prior ? Math.max(0, Math.min(1, (confidence[i] - prior) / (own - prior))) : 1;
      for (int c = 0; c < shares.length; c++) {
        all.set(i, c, kept * all.get(i, c) + (1 - kept) * shares[c]);
      }
    }
    return all;
  }

  private Query query(Dataset given) {
    return Query.of(given, reference, missing, wording, context.kernels());
  }

  private Prediction predict(Model model, Dataset data) {
    return missing == Missing.ALLOW ? model.predictFillingGaps(data) : model.predict(data);
  }

  private UnseenTypes unseen(
      QuerySample sample, TrainingSummary summary, Prediction alone, Dataset data) {
    Matrix axes = sample.values().axes();
    if (axes.rows() == 0
        || axes.columns() < Math.max(Embedding.WIDE, FEATURES_PER_AXIS * (axes.rows() - 1))) {
      return UnseenTypes.NONE;
    }
    int[] labels =
        Arrays.stream(Vectors.pick(alone.labels(), sample.rows()))
            .map(label -> label - 1)
            .toArray();
    // Neighbours agree by chance more in fewer features.
    double widening = 1 / Math.sqrt(sample.values().coverage());
    UnseenTypes found =
        UnseenTypes.find(
            Residuals.of(sample.table(), axes, sample.near(), context.kernels()),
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
  private Prediction flagged(Prediction alone, IntPredicate more) {
    int[] labels = alone.labels();
    double[] confidence = alone.confidence();
    double[] shares = reference.model().centres().shares();
    List<Flag> flags = new ArrayList<>(alone.flags());
    for (int i = 0; i < labels.length; i++) {
      if (more.test(i) && flags.get(i) == Flag.NONE) {
        flags.set(i, Flag.UNFAMILIAR);
        confidence[i] = Math.min(confidence[i], shares[labels[i] - 1]);
      }
    }
    List<String> all = new ArrayList<>(warnings);
    all.addAll(alone.warnings());
    FlagWarnings.unfamiliar(alone.sampleIds(), alone.flags(), Flag.UNFAMILIAR)
        .ifPresent(all::remove);
    FlagWarnings.unfamiliar(alone.sampleIds(), flags, Flag.UNFAMILIAR).ifPresent(all::add);
    oneCluster(labels, shares, wording.firstCluster()).ifPresent(all::add);
    return new Prediction(alone.sampleIds(), labels, confidence, all, flags);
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
