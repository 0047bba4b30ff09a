package io.tvs.spark;

import io.tvs.api.Analysis;
import io.tvs.api.Clustering;
import io.tvs.api.InputException;
import io.tvs.api.Model;
import io.tvs.api.Reference;
import io.tvs.api.Seed;
import io.tvs.core.SparseClustering;
import io.tvs.io.result.RunSummary;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaRDD;

/**
 * A fit of rows that Spark holds. Those that fit in one sketch are collected and fitted as on one
 * machine.
 */
record SparkFit(Samples samples, Analysis analysis) {
  /** 128 MB of doubles. */
  static final long SKETCH_CELLS = 1 << 24;

  /** The core takes no larger sample of a group. */
  private static final int MOST_ROWS = 100_000;

  /** Fewer rows say too little, however wide the data. */
  private static final int LEAST_ROWS = 400;

  /** The core counts rows in an int. */
  private static final double MOST_COUNTED = 2e9;

  static void requireCells(long cells) {
    if (cells < 1) {
      throw new InputException("the cells of a sketch must be positive, not " + cells);
    }
  }

  /** {@code arrange} orders the rows, if they are all collected. */
  static SparkFit of(
      Samples samples,
      SparseClustering clustering,
      long cells,
      UnaryOperator<List<Sample>> arrange) {
    int height = (int) Math.max(LEAST_ROWS, Math.min(MOST_ROWS, cells / samples.cellsPerRow()));
    if (samples.count() <= height) {
      List<Sample> all =
          samples.rows().map(sample -> sample.withVector(sample.vector().compressed())).collect();
      return new SparkFit(samples, clustering.analyse(samples.dataset(arrange.apply(all))));
    }
    double share = MOST_COUNTED / samples.count();
    JavaRDD<Sample> rows =
        RowKeys.assign(samples.rows()).filter(sample -> new Seed(sample.key()).uniform(0) < share);
    return new SparkFit(samples, clustering.analyseStored(new SparkRows(samples, rows, height)));
  }

  Clustering clustering() {
    return analysis.clustering();
  }

  boolean sawEveryRow() {
    return clustering().data().samples() == samples.count();
  }

  /** Returns the model, with the size of the whole data in its provenance. */
  Reference reference() {
    Model model = clustering().model();
    String width = Integer.toString(samples.indicators().names().width());
    Map<String, String> provenance = new TreeMap<>(model.provenance());
    provenance.put("samples", Long.toString(samples.count()));
    provenance.put("features", width);
    provenance.remove("unnamed_features");
    if (!samples.indicators().names().areGiven()) {
      provenance.put("unnamed_features", width);
    }
    if (!sawEveryRow()) {
      provenance.put("sketch_samples", Integer.toString(clustering().data().samples()));
    }
    if (samples.hasNegatives() && model.preprocessor().kind().takesCounts()) {
      provenance.put(Labeller.NEGATIVES, "0");
    }
    return new Reference(model.withProvenance(provenance), analysis.reference().training());
  }

  /** Returns the members of summary.json. */
  Map<String, Object> summary(Map<String, String> input) {
    Map<String, Object> summary = RunSummary.of(analysis, input);
    summary.put("samples", samples.count());
    summary.put(
        "features", samples.indicators().own().width() + samples.indicators().levels().size());
    return summary;
  }
}
