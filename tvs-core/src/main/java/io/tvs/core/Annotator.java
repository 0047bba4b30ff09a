package io.tvs.core;

import io.tvs.api.Annotation;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.ProgressListener;
import io.tvs.api.Reference;
import io.tvs.api.Wording;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Plugins;
import io.tvs.core.transfer.Transfer;
import java.util.Map;
import java.util.function.Function;

/**
 * Labels a whole new data set by a reference, as {@code tvs predict} does. Beyond {@link
 * io.tvs.api.Model#predict}, it checks the scale, undoes the logarithm of normalised counts, and
 * finds groups of a type that the model never saw. Instances are immutable, and any number of
 * threads may use one.
 *
 * <pre>{@code
 * Reference reference = SparseClustering.builder().chooseClusters().build().analyse(first).reference();
 * Annotation second = Annotator.of(reference).allowingMissing().annotate(data);
 * }</pre>
 */
public final class Annotator {
  private final Reference reference;
  private final Transfer.Missing missing;
  private final Wording wording;

  private Annotator(Reference reference, Transfer.Missing missing, Wording wording) {
    this.wording = wording;
    this.reference = reference;
    this.missing = missing;
  }

  /**
   * Returns an annotator that refuses a missing value, and data that lack one of the features that
   * tell the clusters apart.
   */
  public static Annotator of(Reference reference) {
    return new Annotator(reference, Transfer.Missing.REFUSE, Wording.LIBRARY);
  }

  /** Returns one that fills missing values, and labels from the features that are there. */
  public Annotator allowingMissing() {
    return new Annotator(reference, Transfer.Missing.ALLOW, wording);
  }

  /** Returns one whose warnings are in other terms. Nothing else changes. */
  public Annotator wording(Wording terms) {
    return new Annotator(reference, missing, terms);
  }

  /**
   * Labels the samples, matching features by name.
   *
   * @throws InputException if the model cannot use a value, or the features that are there cannot
   *     tell the clusters apart
   */
  public Annotation annotate(Dataset data) {
    return with(transfer -> transfer.run(data));
  }

  /**
   * Returns n × K: each sample's chance of being in each cluster. It agrees with the confidence in
   * the data's annotation.
   */
  public Matrix probabilities(Dataset data, Annotation annotation) {
    return with(transfer -> transfer.probabilities(data, annotation.prediction()));
  }

  private <T> T with(Function<Transfer, T> work) {
    try (Workers workers = Workers.of(Runtime.getRuntime().availableProcessors(), () -> false)) {
      Context context =
          Context.of(
              Plugins.discover(Annotator.class.getClassLoader()),
              Map.of(),
              workers,
              ProgressListener.NONE);
      return work.apply(new Transfer(reference, missing, wording, context));
    }
  }
}
