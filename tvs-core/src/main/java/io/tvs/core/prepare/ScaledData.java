package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Memory;
import io.tvs.api.Preprocessing;
import io.tvs.api.Preprocessor;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Optional;

/**
 * Checked data on the scale on which they are clustered.
 *
 * @param raw the data in the input's units
 * @param values every row, scaled
 */
public record ScaledData(
    Dataset raw,
    ScaleChoice scale,
    Preprocessor preprocessor,
    DataMatrix values,
    ColumnMoments moments) {
  /**
   * A scaled view is copied if it takes at most this share of the heap, to spare its logarithms.
   */
  private static final int HEAP_SHARE = 4;

  /** Checks and scales the data. With no kind {@code asked} for, the values choose one. */
  public static ScaledData of(
      Dataset given, Optional<Preprocessing> asked, int clusters, Workers workers) {
    Preprocessing named = asked.orElse(Preprocessing.NONE);
    if (given.isDocuments() && named != Preprocessing.NONE && named != Preprocessing.TFIDF) {
      throw new InputException(
          "text is always weighted by TF-IDF, so --preprocess " + named.id() + " does not apply");
    }
    Dataset raw = given.isDocuments() ? Vocabulary.trim(given) : given;
    DataChecks.requireShape(raw, clusters);
    ColumnMoments moments = raw.matrix().moments(workers);
    DataChecks.requireValues(raw, moments, named);
    ScaleChoice scale =
        given.isDocuments()
            ? ScaleChoice.given(Preprocessing.TFIDF)
            : asked
                .map(ScaleChoice::given)
                .orElseGet(
                    () ->
                        raw.categories().isEmpty()
                            ? ScaleChoice.choose(raw.matrix(), moments, workers)
                            : new ScaleChoice(
                                Preprocessing.STANDARDIZE, "there are columns of categories"));
    if (!raw.categories().isEmpty()
        && scale.kind() != Preprocessing.NONE
        && scale.kind() != Preprocessing.STANDARDIZE) {
      throw new InputException(
          "columns of categories take --preprocess standardize or none, not " + scale.kind().id());
    }
    Preprocessor preprocessor = Preprocessor.fit(scale.kind(), raw.matrix(), moments, workers);
    DataMatrix values = apply(preprocessor, raw.matrix(), workers);
    ScaledData scaled =
        new ScaledData(
            raw,
            scale,
            preprocessor,
            values,
            scale.kind() == Preprocessing.NONE ? moments : values.moments(workers));
    DataChecks.requireDistinct(values, scaled.moments, clusters, "");
    return scaled;
  }

  /**
   * Returns the same data, with the scale's parameters and the moments taken from some rows alone.
   */
  ScaledData learntFrom(int[] rows, Workers workers) {
    DataMatrix some = RowSubset.of(raw.matrix(), rows);
    ColumnMoments own = some.moments(workers);
    Preprocessor learnt = Preprocessor.fit(scale.kind(), some, own, workers);
    DataMatrix rescaled = apply(learnt, raw.matrix(), workers);
    return new ScaledData(
        raw,
        scale,
        learnt,
        rescaled,
        scale.kind() == Preprocessing.NONE ? own : RowSubset.of(rescaled, rows).moments(workers));
  }

  private static DataMatrix apply(Preprocessor preprocessor, DataMatrix raw, Workers workers) {
    DataMatrix values = preprocessor.apply(raw, workers);
    long bytes = (long) Double.BYTES * raw.rows() * raw.columns();
    return preprocessor.kind() != Preprocessing.NONE
            && !(raw instanceof SparseRows)
            && bytes < Math.min(Integer.MAX_VALUE, Memory.limit() / HEAP_SHARE)
        ? values.gatherRows(Vectors.range(raw.rows()), workers)
        : values;
  }
}
