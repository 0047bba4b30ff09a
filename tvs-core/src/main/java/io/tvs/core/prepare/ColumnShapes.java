package io.tvs.core.prepare;

import com.google.common.base.Suppliers;
import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.api.internal.CategoryColumns;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The shapes of a table's columns, from rows that do not depend on the order of the input. */
final class ColumnShapes {
  /** Enough for the 99th percentile of a column to rest on ten values. */
  private static final int ROWS = 1000;

  private final DataMatrix data;
  private final ColumnMoments moments;
  private final int[] numbers;
  private final Workers workers;
  private @Nullable DataMatrix sample;
  private final Supplier<RowSizes> rowSizes = Suppliers.memoize(() -> RowSizes.of(sample()));

  ColumnShapes(Dataset table, DataMatrix data, ColumnMoments moments, Workers workers) {
    this.data = data;
    this.moments = moments;
    this.workers = workers;
    Set<Integer> indicators = CategoryColumns.levels(table).keySet();
    numbers = Arrays.stream(moments.varying()).filter(j -> !indicators.contains(j)).toArray();
  }

  /** Returns the columns that vary, but for the indicators of categories. */
  int[] numbers() {
    return numbers;
  }

  /**
   * Returns rows evenly spaced in their distance from the mean, which does not depend on the order
   * of the columns. The pass that this takes is made once.
   */
  DataMatrix sample() {
    if (sample == null) {
      int[] order = RowSummary.of(data, moments, workers).farthestFirst();
      int size = Math.min(order.length, Sketch.height(ROWS, data.columns()));
      sample = RowSubset.of(data, LearningSample.evenlySpaced(order, size));
    }
    return sample;
  }

  RowSizes rowSizes() {
    return rowSizes.get();
  }

  /**
   * Learns a chosen scale. Words that a vectoriser weighted lose the rare ones, as text does. They
   * are weighted again, since a vectoriser leaves weight even to a word that every document has.
   */
  Preprocessor learn(ScaleChoice choice) {
    Preprocessor learnt = learn(choice.kind());
    if (choice.isChosen() && choice.suitsTables()) {
      return withUnitSteps(learnt);
    }
    if (!choice.equals(ScaleChoice.WEIGHTED_WORDS)) {
      return learnt;
    }
    double rarest = Math.log(data.rows() / Vocabulary.leastDocuments(data.rows())) / Math.log(2);
    double[] weights =
        Arrays.stream(learnt.scale()).map(bits -> bits > rarest ? 0 : bits).toArray();
    return new Preprocessor(learnt.kind(), learnt.mean(), weights, 0);
  }

  /**
   * A column of two values is divided by their difference. Its spread would make outliers of those
   * with a rare level.
   */
  private Preprocessor withUnitSteps(Preprocessor learnt) {
    double[] scale = learnt.scale();
    for (int j : ColumnKinds.twoValued(moments)) {
      scale[j] = moments.maximum()[j] - moments.minimum()[j];
    }
    return new Preprocessor(
        learnt.kind(), learnt.mean(), scale, learnt.total(), learnt.cofactor(), learnt.centre());
  }

  /** Returns the cofactors of at most {@code most} columns of numbers, evenly spaced. */
  List<Cofactor> cofactors(int most) {
    int count = Math.min(most, numbers.length);
    return Cofactor.of(
        sample(),
        IntStream.range(0, count)
            .map(c -> numbers[(int) ((long) c * numbers.length / count)])
            .toArray(),
        workers);
  }

  /** Learns a scale. The indicators of categories go through no logarithm. */
  Preprocessor learn(Preprocessing kind) {
    double[] cofactor = new double[data.columns()];
    if (kind == Preprocessing.ASINH || kind == Preprocessing.MIXED) {
      List<Cofactor> found = cofactors(numbers.length);
      for (int c = 0; c < numbers.length; c++) {
        cofactor[numbers[c]] =
            kind == Preprocessing.ASINH || found.get(c).isSkewed() ? found.get(c).value() : 0;
      }
    } else if (kind == Preprocessing.LOG1P && numbers.length < moments.varying().length) {
      Arrays.stream(numbers).forEach(j -> cofactor[j] = 1);
    } else {
      return Preprocessor.fit(kind, data, moments, workers);
    }
    return Preprocessor.fit(kind, cofactor, data, moments, workers);
  }
}
