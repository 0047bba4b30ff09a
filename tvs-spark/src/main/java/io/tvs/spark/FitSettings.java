package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.api.Preprocessing;
import io.tvs.core.SparseClustering;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a fit is asked for, by the estimator or by the job.
 *
 * @param clusters K, or nothing if the data are to choose it
 * @param scale nothing if the data are to choose it
 * @param pairs each KIND=ID or PLUGIN.OPTION=VALUE
 * @param cells the size of a sketch
 */
record FitSettings(
    OptionalInt clusters,
    Optional<Preprocessing> scale,
    List<String> pairs,
    long seed,
    long cells) {
  /** 128 MB of doubles. */
  static final long SKETCH_CELLS = 1 << 24;

  static final String CHOSEN = "auto";

  /** Selection gains nothing from more rows, and the centres use them all. */
  private static final int MOST_ROWS = 100_000;

  /** Fewer rows say too little, however wide the data. */
  private static final int LEAST_ROWS = 400;

  static Optional<Preprocessing> scale(String id) {
    return id.equals(CHOSEN) ? Optional.empty() : Optional.of(Preprocessing.named(id));
  }

  static void requireCells(long cells) {
    if (cells < 1) {
      throw new InputException("the cells of a sketch must be positive, not " + cells);
    }
  }

  static SparseClustering.Builder builder(List<String> pairs) {
    SparseClustering.Builder builder = SparseClustering.builder();
    for (String pair : pairs) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw new InputException("a setting is NAME=VALUE, not '" + pair + "'");
      }
      builder.set(parts[0], parts[1]);
    }
    return builder;
  }

  SparseClustering.Builder builder() {
    SparseClustering.Builder builder = builder(pairs).seed(seed);
    clusters.ifPresentOrElse(builder::clusters, builder::chooseClusters);
    scale.ifPresent(builder::preprocessing);
    return builder;
  }

  /** Returns whether a negative value is to be refused. */
  boolean takesCounts() {
    return scale.filter(Preprocessing::takesCounts).isPresent();
  }

  /** Returns the rows of a sketch of some data, if each row takes this many cells. */
  int height(Samples samples, int cellsPerRow) {
    return (int)
        Math.min(samples.count(), Math.max(LEAST_ROWS, Math.min(MOST_ROWS, cells / cellsPerRow)));
  }
}
