package io.tvs.cli.reproduce;

import io.tvs.api.Dataset;
import io.tvs.api.Seed;
import io.tvs.core.SparseClustering;
import io.tvs.io.Datasets;
import io.tvs.io.ResultFiles;
import io.tvs.numerics.Scores;
import io.tvs.numerics.Simulation;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * One cell of an experiment: a method on a design.
 *
 * @param setting the part of the design that stays fixed along a line of the plot
 * @param x the value that varies along it
 * @param paper the accuracy that the paper prints, or NaN
 */
public record Trial(
    String setting,
    String method,
    double x,
    Simulation design,
    UnaryOperator<SparseClustering.Builder> configure,
    double paper) {
  /**
   * Returns the accuracy of the method and of the Bayes rule on one draw. Draws do not depend on
   * the method.
   */
  public double[] run(long seed, int replicate, int threads) throws IOException {
    Seed own = new Seed(seed).split(replicate);
    Simulation.Draw draw = design.draw(own);
    SparseClustering clustering =
        configure
            .apply(
                SparseClustering.builder()
                    .clusters(design.sizes().length)
                    .seed(own.split("fit").value())
                    .threads(threads))
            .build();
    return new double[] {
      Scores.accuracy(
          clustering.cluster(isLarge() ? spill(draw) : Dataset.of(draw.matrix())).partition(),
          draw.truth()),
      draw.bayesAccuracy()
    };
  }

  /** Returns whether a draw is too large to hold several at once. */
  public boolean isLarge() {
    return (long) Arrays.stream(design.sizes()).sum() * design.features() > 1 << 24;
  }

  String key() {
    return setting + "|" + method + "|" + x;
  }

  private static Dataset spill(Simulation.Draw draw) throws IOException {
    Path file = Files.createTempFile("tvs-", ".npy");
    file.toFile().deleteOnExit();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      ResultFiles.writeNpy(draw, out);
    }
    Dataset data = Datasets.read(file);
    // The mapping outlives the name; where it cannot, the file goes at exit.
    var unused = file.toFile().delete();
    return data;
  }
}
