package io.tvs.model.parts;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Missing;
import io.tvs.api.Reading;
import io.tvs.model.prepare.MissingCodes;
import io.tvs.numerics.support.rows.CellView;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * What a model reads.
 *
 * @param features the names, or the vocabulary, that the other parts index
 * @param unnamedWidth the number of features of training data that had no names for them, or else 0
 * @param categories the levels of each column of categories in the training data
 * @param logged whether the training data were taken for counts although they were logarithms of
 *     counts. New data are then taken as they stand too
 */
public record ModelInput(
    List<String> features,
    int unnamedWidth,
    Map<String, List<String>> categories,
    Reading reading,
    boolean logged) {
  public ModelInput {
    features = List.copyOf(features);
    categories = Collections.unmodifiableMap(new LinkedHashMap<>(categories));
    if (new HashSet<>(features).size() < features.size()) {
      throw new InputException("the model names a feature twice");
    }
  }

  public ModelInput withFeatures(List<String> names) {
    return new ModelInput(names, unnamedWidth, categories, reading, logged);
  }

  /** Returns whether the missing values of some data are to be filled, and not refused. */
  public boolean fills(Dataset data) {
    return data.reading().missing().isImputed() || reading.missing().isImputed();
  }

  /**
   * Returns what reads data with these features as the training data were read. The codes and the
   * rule for missing values apply unless the data came with their own.
   */
  public UnaryOperator<Dataset> reader(List<String> names) {
    UnaryOperator<DataMatrix> decoded =
        MissingCodes.view(reading.missingCodes(), names, categories);
    return data -> {
      DataMatrix values =
          data.reading().missingCodes().isEmpty()
              ? decoded.apply(data.observed())
              : data.observed();
      return data.withMatrix(
          reading.missing() == Missing.ZERO && !fills(data)
              ? CellView.keepingZeros(values, (i, j, x) -> Double.isNaN(x) ? 0 : x)
              : values);
    };
  }
}
