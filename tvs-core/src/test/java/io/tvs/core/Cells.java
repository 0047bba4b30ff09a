package io.tvs.core;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Simulated counts of cell types, each of which has 40 markers of its own among 600 genes. */
final class Cells {
  static final int GENES = 600;
  static final int MARKERS = 40;

  /** This type is the first with a few more genes a little raised. */
  static final int SUBTYPE = 10;

  private Cells() {}

  /** Returns a row for each entry of {@code types}. {@code batch} multiplies each gene's rate. */
  static Dataset of(int[] types, double depth, IntToDoubleFunction batch, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Matrix counts = Matrix.zeros(types.length, GENES);
    for (int i = 0; i < types.length; i++) {
      for (int j = 0; j < GENES; j++) {
        double left =
            depth
                / GENES
                * Math.exp(j % 7 / 2.0 - 2)
                * (j / MARKERS == types[i] % SUBTYPE ? 6 : j / MARKERS == types[i] ? 2.2 : 1)
                * batch.applyAsDouble(j);
        for (left -= random.nextExponential(); left > 0; left -= random.nextExponential()) {
          counts.add(i, j, 1);
        }
      }
    }
    return Dataset.of(counts)
        .withFeatureNames(IntStream.range(0, GENES).mapToObj(j -> "g" + j).toList());
  }

  static Dataset of(int[] types, long seed) {
    return of(types, 1500, j -> 1, seed);
  }

  /** Returns {@code count} cells that take the first {@code types} types in turn. */
  static int[] types(int count, int types) {
    return IntStream.range(0, count).map(i -> i % types).toArray();
  }

  static Dataset only(Dataset data, IntPredicate keep) {
    int[] columns = IntStream.range(0, data.features()).filter(keep).toArray();
    return data.withFeatures(
        data.matrix().gatherColumns(columns, Workers.serial()),
        Arrays.stream(columns).mapToObj(data.featureNames()::get).toList());
  }
}
