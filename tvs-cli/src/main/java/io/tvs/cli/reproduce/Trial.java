package io.tvs.cli.reproduce;

import io.tvs.api.Dataset;
import io.tvs.api.RowMatrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.core.SparseClustering;
import io.tvs.io.Datasets;
import io.tvs.io.matrix.Npy;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** One cell of an experiment: a method on a design. */
public final class Trial {
  /** More cells than this are too many to hold several draws at once. */
  private static final int LARGE = 1 << 24;

  private final Series series;
  private final double x;
  private final double paper;

  Trial(Series series, double x, double paper) {
    this.series = series;
    this.x = x;
    this.paper = paper;
  }

  /** Returns the part of the design that stays fixed along a line of the plot. */
  public String setting() {
    return series.setting();
  }

  public String method() {
    return series.method().name();
  }

  /** Returns the value that varies along the line. */
  public double x() {
    return x;
  }

  /** Returns the accuracy that the paper prints, or NaN. */
  public double paper() {
    return paper;
  }

  /**
   * Returns the accuracy of the method and of the Bayes rule on one draw. Draws do not depend on
   * the method.
   */
  public double[] run(long seed, int replicate, int threads) throws IOException {
    Seed own = new Seed(seed).split(replicate);
    Design.Sample sample = series.design().apply(x).draw(own);
    RowMatrix values = sample.values();
    Dataset data =
        isLarge(values)
            ? spill(values)
            : Dataset.of(values.gatherRows(Vectors.range(values.rows()), Workers.serial()));
    SparseClustering clustering =
        series
            .method()
            .configure()
            .apply(
                SparseClustering.builder()
                    .clusters(sample.truth().clusters())
                    .seed(own.split("fit").value())
                    .threads(threads))
            .build();
    return new double[] {
      Scores.accuracy(clustering.cluster(data).partition(), sample.truth()),
      sample.bayesAccuracy().getAsDouble()
    };
  }

  /** Returns whether a draw is too large to hold several at once. */
  public boolean isLarge() {
    return isLarge(series.design().apply(x).draw(new Seed(0)).values());
  }

  public String key() {
    return setting() + "|" + method() + "|" + x;
  }

  private static boolean isLarge(RowMatrix values) {
    return (long) values.rows() * values.columns() > LARGE;
  }

  private static Dataset spill(RowMatrix values) throws IOException {
    Path file = Files.createTempFile("tvs-", ".npy");
    file.toFile().deleteOnExit();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      Npy.write(values, out);
    }
    Dataset data = Datasets.read(file);
    // The mapping outlives the name; where it cannot, the file goes at exit.
    var unused = file.toFile().delete();
    return data;
  }
}
