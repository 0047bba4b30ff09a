package io.tvs.numerics.support.simulation;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.RowMatrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The paper's generator: a mixture whose centres differ in a few features. With two clusters the
 * centres are ±Σβ, with β equal on the first {@code signal} features; with more, each cluster has
 * its own block of signal / 2 features. Centres lie {@code separation} apart in Mahalanobis
 * distance.
 *
 * @param spread the noise standard deviation of every cluster but the first, whose is 1
 * @param leak what is added to the first cluster's β on a tenth of the other features
 */
public record Simulation(
    int[] sizes,
    int features,
    int signal,
    double separation,
    Noise noise,
    Correlation correlation,
    double spread,
    double leak) {
  /** The law of the noise before it is correlated. Both have unit variance. */
  public enum Noise {
    GAUSS,
    LAPLACE
  }

  public Simulation {
    sizes = sizes.clone();
    if (sizes.length < 2 || Arrays.stream(sizes).anyMatch(size -> size < 1)) {
      throw new InputException(
          "sizes must give two or more clusters a sample each, not " + Arrays.toString(sizes));
    }
    if (signal < 1 || block(sizes, signal) * (sizes.length == 2 ? 1L : sizes.length) > features) {
      throw new InputException(
          "signal must be at least 1 and its blocks must fit in "
              + features
              + " features, but it is "
              + signal);
    }
    if (!(separation >= 0 && separation < Double.POSITIVE_INFINITY)) {
      throw new InputException("separation must be 0 or more, not " + separation);
    }
    if (!(spread > 0)) {
      throw new InputException("spread must be positive, not " + spread);
    }
  }

  /** Returns the paper's base case: ten signal features and independent Gaussian noise. */
  public static Simulation of(int features, double separation, int... sizes) {
    return new Simulation(
        sizes, features, Math.min(10, features), separation, Noise.GAUSS, Correlation.none(), 1, 0);
  }

  public Simulation withSignal(int count) {
    return new Simulation(sizes, features, count, separation, noise, correlation, spread, leak);
  }

  public Simulation withNoise(Noise law) {
    return new Simulation(sizes, features, signal, separation, law, correlation, spread, leak);
  }

  public Simulation withCorrelation(Correlation pattern) {
    return new Simulation(sizes, features, signal, separation, noise, pattern, spread, leak);
  }

  public Simulation withSpread(double ratio) {
    return new Simulation(sizes, features, signal, separation, noise, correlation, ratio, leak);
  }

  public Simulation withLeak(double shift) {
    return new Simulation(sizes, features, signal, separation, noise, correlation, spread, shift);
  }

  /** Returns a draw, in random order of cluster. Its rows are generated as they are read. */
  public Draw draw(Seed seed) {
    int[] labels =
        IntStream.range(0, sizes.length)
            .flatMap(c -> IntStream.generate(() -> c).limit(sizes[c]))
            .toArray();
    Vectors.shuffle(labels, seed.split("labels").random());
    return new Draw(this, labels, seed.split("noise"));
  }

  @Override
  public int[] sizes() {
    return sizes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Simulation that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<Object> parts() {
    return List.of(
        Arrays.toString(sizes), features, signal, separation, noise, correlation, spread, leak);
  }

  private static int block(int[] sizes, int signal) {
    return sizes.length == 2 ? signal : Math.max(1, signal / 2);
  }

  /** One simulated data set, with the truth. */
  public static final class Draw implements RowMatrix {
    private final Simulation design;
    private final int[] labels;
    private final Seed seed;
    private final double[][] directions;
    private final double[][] centres;
    private final UnaryOperator<double[]> colour;

    private Draw(Simulation design, int[] labels, Seed seed) {
      this.design = design;
      this.labels = labels;
      this.seed = seed;
      int k = design.sizes.length;
      int block = block(design.sizes, design.signal);
      directions = new double[k][design.features];
      for (int c = 0; c < k; c++) {
        int first = k == 2 ? 0 : c * block;
        double sign = k == 2 && c == 1 ? -1 : 1;

        Arrays.fill(directions[c], first, first + block, sign);
      }
      centres =
          Arrays.stream(directions)
              .map(design.correlation.covariancePower(1))
              .toArray(double[][]::new);
      double squared =
          Vectors.dot(directions[0], centres[0])
              - 2 * Vectors.dot(directions[0], centres[1])
              + Vectors.dot(directions[1], centres[1]);
      for (int c = 0; c < k; c++) {
        Vectors.scale(directions[c], design.separation / Math.sqrt(squared));
        Vectors.scale(centres[c], design.separation / Math.sqrt(squared));
      }
      double[] leak = new double[design.features];
      Arrays.fill(leak, design.features - design.features / 10, design.features, design.leak);
      Vectors.addScaled(leak, 1, directions[0]);
      Vectors.addScaled(design.correlation.covariancePower(1).apply(leak), 1, centres[0]);
      colour = design.correlation.covariancePower(0.5);
    }

    @Override
    public int rows() {
      return labels.length;
    }

    @Override
    public int columns() {
      return design.features;
    }

    @Override
    public void readRow(int row, double[] into) {
      SplittableRandom random = seed.split(row).random();
      double[] noise = new double[design.features];
      for (int j = 0; j < noise.length; j++) {
        noise[j] =
            design.noise == Noise.GAUSS
                ? random.nextGaussian()
                : Math.sqrt(0.5) * random.nextExponential() * (random.nextBoolean() ? 1 : -1);
      }
      System.arraycopy(centres[labels[row]], 0, into, 0, noise.length);
      Vectors.addScaled(colour.apply(noise), labels[row] == 0 ? 1 : design.spread, into);
    }

    /** Returns the samples on the heap. */
    public Matrix matrix() {
      return gatherRows(Vectors.range(rows()), Workers.serial());
    }

    public Partition truth() {
      return Partition.of(labels);
    }

    /** Returns the signal features, which are the first ones. */
    public int[] support() {
      return Vectors.range(
          block(design.sizes, design.signal) * (centres.length == 2 ? 1 : centres.length));
    }

    /**
     * Returns the accuracy on this draw of the linear rule that knows the centres, sizes and
     * covariance.
     */
    public double bayesAccuracy() {
      double[] row = new double[columns()];
      double[] offsets = new double[centres.length];
      Arrays.setAll(
          offsets, c -> Math.log(design.sizes[c]) - Vectors.dot(directions[c], centres[c]) / 2);
      double[] scores = new double[centres.length];
      int right = 0;
      for (int i = 0; i < rows(); i++) {
        readRow(i, row);
        Arrays.setAll(scores, c -> Vectors.dot(row, directions[c]) + offsets[c]);
        right += Vectors.argmax(scores) == labels[i] ? 1 : 0;
      }
      return (double) right / rows();
    }
  }
}
