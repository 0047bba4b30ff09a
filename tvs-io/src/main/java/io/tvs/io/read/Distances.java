package io.tvs.io.read;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/** Tells a table of the distances between samples from one of their features. */
public final class Distances {
  private static final int LEAST_SAMPLES = 4;

  /** The corner that is compared with its mirror image. */
  private static final int COMPARED = 50;

  private static final double ROUNDING = 1e-6;

  private Distances() {}

  /** Returns the data, with a warning if they are square and symmetric, with a zero diagonal. */
  public static Dataset noted(Dataset data) {
    if (data.samples() != data.features() || data.samples() < LEAST_SAMPLES) {
      return data;
    }
    int[] first = Vectors.range(Math.min(COMPARED, data.samples()));
    Matrix rows = data.matrix().gatherRows(first, Workers.serial());
    boolean mirrored =
        Arrays.stream(first)
            .allMatch(
                i ->
                    rows.get(i, i) == 0
                        && Arrays.stream(first)
                            .allMatch(
                                j ->
                                    Math.abs(rows.get(i, j) - rows.get(j, i))
                                        <= ROUNDING * rows.get(i, j)));
    return mirrored && Arrays.stream(first).anyMatch(j -> rows.get(0, j) > 0)
        ? data.withWarning(
            "The table is square and symmetric, with a zero diagonal, so it seems to hold"
                + " distances. Each column was taken as a feature, so the selected features are"
                + " samples. Cluster the table that the distances came from.")
        : data;
  }
}
