package io.tvs.spark;

import io.tvs.api.Clustering;
import io.tvs.api.InputException;
import io.tvs.api.Model;
import io.tvs.api.Seed;
import io.tvs.core.SparseClustering;
import io.tvs.io.result.RunSummary;
import io.tvs.model.fitted.FittedModel;
import io.tvs.model.parts.ModelInput;
import io.tvs.model.parts.ModelParts;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;

/**
 * A fit of rows that Spark holds. Those that fit in one sketch are collected and fitted as on one
 * machine.
 */
record SparkFit(Samples samples, Clustering clustering) {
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

  static SparkFit of(Samples samples, SparseClustering clustering, long cells) {
    int height = (int) Math.max(LEAST_ROWS, Math.min(MOST_ROWS, cells / samples.cellsPerRow()));
    if (samples.count() <= height) {
      List<Sample> all =
          samples.rows().map(sample -> sample.withVector(sample.vector().compressed())).collect();
      return new SparkFit(samples, clustering.fit(samples.dataset(all)));
    }
    double share = MOST_COUNTED / samples.count();
    JavaRDD<Sample> rows =
        RowKeys.assign(samples.rows()).filter(sample -> new Seed(sample.key()).uniform(0) < share);
    return new SparkFit(samples, clustering.fitStored(new SparkBlockStore(samples, rows, height)));
  }

  boolean sawEveryRow() {
    return clustering().data().samples() == samples.count();
  }

  /**
   * Returns the model, with the size of the whole data, of which the fit saw only some rows and
   * columns.
   */
  Model model() {
    ModelParts model = FittedModel.partsOf(clustering.model());
    FeatureNames names = samples.indicators().names();
    Map<String, String> provenance = new TreeMap<>(model.provenance());
    provenance.put("samples", Long.toString(samples.count()));
    provenance.put("features", Integer.toString(names.width()));
    if (!sawEveryRow()) {
      provenance.put("sketch_samples", Integer.toString(clustering.data().samples()));
    }
    ModelInput input = model.input();
    return new FittedModel(
        model.withOrigin(
            new ModelInput(
                input.features(),
                names.areGiven() ? 0 : names.width(),
                input.categories(),
                input.reading(),
                input.logged()),
            provenance));
  }

  /** Returns the members of summary.json. */
  Map<String, Object> summary(Map<String, String> input) {
    Map<String, Object> summary = RunSummary.of(clustering, input);
    summary.put("samples", samples.count());
    summary.put(
        "features", samples.indicators().own().width() + samples.indicators().levels().size());
    return summary;
  }
}
