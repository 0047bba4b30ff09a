package io.tvs.core;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Memory;
import io.tvs.api.Preprocessing;
import io.tvs.api.Preprocessor;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.Vectors;

/** Checked and preprocessed data. */
record Prepared(Dataset data, ColumnMoments moments, Preprocessor preprocessor) {
  /**
   * A preprocessed view is copied if it takes at most this share of the heap, to spare its
   * logarithms.
   */
  private static final int HEAP_SHARE = 4;

  static Prepared of(Dataset given, Preprocessing asked, int clusters, Workers workers) {
    if (given.isDocuments() && asked != Preprocessing.NONE && asked != Preprocessing.TFIDF) {
      throw new InputException(
          "text is always weighted by TF-IDF, so --preprocess " + asked.id() + " does not apply");
    }
    Dataset raw = given.isDocuments() ? Vocabulary.trim(given) : given;
    Preprocessing kind = given.isDocuments() ? Preprocessing.TFIDF : asked;
    DataChecks.requireShape(raw, clusters);
    ColumnMoments moments = raw.matrix().moments(workers);
    Preprocessor preprocessor = Preprocessor.fit(kind, raw.matrix(), moments, workers);
    DataChecks.requireValues(raw, moments, preprocessor);
    DataMatrix values = preprocessor.apply(raw.matrix(), workers);
    if (kind != Preprocessing.NONE) {
      long bytes = (long) Double.BYTES * raw.samples() * raw.features();
      if (!(raw.matrix() instanceof SparseMatrix)
          && bytes < Math.min(Integer.MAX_VALUE, Memory.limit() / HEAP_SHARE)) {
        values = values.gatherRows(Vectors.range(raw.samples()), workers);
      }
      moments = values.moments(workers);
    }
    int distinct = DataChecks.distinctRows(values, moments, clusters);
    if (distinct < clusters) {
      throw new InputException(
          "k is "
              + clusters
              + ", but the data have only "
              + distinct
              + " distinct "
              + (distinct == 1 ? "row" : "rows"));
    }
    return new Prepared(raw.withMatrix(values), moments, preprocessor);
  }
}
