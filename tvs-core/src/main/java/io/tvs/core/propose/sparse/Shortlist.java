package io.tvs.core.propose.sparse;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Selection;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The features worth clustering on.
 *
 * @param features columns of the data, in increasing order
 * @param inclusion every column's posterior probability of following the partition
 */
public record Shortlist(int[] features, double[] inclusion) {
  /** The list grows past the likely features until it holds this share of the expected signal. */
  private static final double COVERAGE = 0.93;

  /** Values are clipped this many noise standard deviations beyond the outermost cluster. */
  private static final double REACH = 2.5;

  /**
   * Noise is taken to be at least this share of a feature's range, so that a clean one has finite
   * weight.
   */
  private static final double LEAST_NOISE = 0.05;

  /** Columns gathered at once, the unit of work for a thread. */
  private static final int BLOCK = 256;

  public static Shortlist of(Scored scored, ClippedData screen, int columns) {
    return of(scored.between(), scored.slab(), screen.columns(), columns);
  }

  /** Weighs every feature by the share of its variance that lies between the clusters. */
  public static Shortlist of(PartSums parts) {
    int[] varying = parts.moments().varying();
    double[] between = Vectors.pick(parts.effectSizes(), varying);
    Vectors.scale(between, parts.samples() - 1);
    return of(
        between,
        SpikeAndSlab.fit(between, parts.parts(), parts.samples() - 1),
        varying,
        parts.sums().columns());
  }

  private static Shortlist of(double[] between, SpikeAndSlab slab, int[] places, int columns) {
    double[] inclusion = new double[columns];
    double[] signal = new double[between.length];
    for (int j = 0; j < between.length; j++) {
      inclusion[places[j]] = slab.inclusion(between[j]);
      // A feature's part in the squared distance between the estimated centres.
      signal[j] = inclusion[places[j]] * inclusion[places[j]] * between[j];
    }
    int[] order = Vectors.descending(between);
    double remaining = COVERAGE * Vectors.sum(signal);
    int count = 0;

    while (count < order.length
        && (count == 0 || remaining > 0 || inclusion[places[order[count]]] > 0.5)) {

      remaining -= signal[order[count++]];
    }
    int[] features = Vectors.pick(places, Arrays.copyOf(order, count));
    Arrays.sort(features);
    return new Shortlist(features, inclusion);
  }

  public Shortlist restrictedTo(int[] kept) {
    return new Shortlist(kept, inclusion);
  }

  /**
   * Returns the features that vary in a sketch or, if none does, the sketch's most variable one.
   */
  public Shortlist varyingIn(Sketch samples) {
    int[] usable = Arrays.stream(features).filter(samples.moments()::varies).toArray();
    return restrictedTo(usable.length > 0 ? usable : samples.mostVariable(1));
  }

  public boolean contains(int feature) {
    return Arrays.binarySearch(features, feature) >= 0;
  }

  public Selection selection() {
    return new Selection(features, inclusion);
  }

  /** Returns where each of some listed features stands in the list. */
  public int[] places(int[] selected) {
    return Arrays.stream(selected).map(j -> Arrays.binarySearch(features, j)).toArray();
  }

  /**
   * Returns the map to the features in units of their noise, with outliers clipped and doubtful
   * features shrunk.
   */
  public Projection space(DataMatrix data, Partition partition, Workers workers) {
    int d = features.length;
    double[] origin = new double[d];
    double[] scale = new double[d];
    double[] limit = new double[d];
    int[][] members =
        IntStream.range(0, partition.clusters()).mapToObj(partition::members).toArray(int[][]::new);
    double likeliest = Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(inclusion));
    workers.forRanges(
        d,
        BLOCK,
        (from, to) -> {
          Matrix columns =
              data.gatherColumns(Arrays.copyOfRange(features, from, to), workers).transposed();
          for (int f = from; f < to; f++) {
            double[] values = columns.row(f - from);
            double[] medians =
                Arrays.stream(members)
                    .mapToDouble(rows -> Vectors.median(Vectors.pick(values, rows)))
                    .toArray();
            double low = Arrays.stream(medians).min().orElseThrow();
            double high = Arrays.stream(medians).max().orElseThrow();
            for (int i = 0; i < values.length; i++) {
              values[i] = Math.abs(values[i] - medians[partition.label(i)]);
            }
            double noise = noise(values, high - low);
            origin[f] = (low + high) / 2;
            scale[f] =
                noise > 0
                    ? Math.sqrt(Math.max(1e-6, inclusion[features[f]] / likeliest)) / noise
                    : 0;
            limit[f] = ((high - low) / 2 + REACH * noise) * scale[f];
          }
        });
    return new Projection(features, origin, scale, limit, Optional.empty());
  }

  /**
   * Returns a standard deviation from absolute deviations, with little say for the largest. Those
   * within the {@code range} of the clusters count in full, since a binary feature has no others.
   */
  private static double noise(double[] deviations, double range) {
    double mean = Vectors.sum(deviations) / deviations.length;
    double bound = 4 * Math.max(Vectors.median(deviations), mean / 2) * Math.sqrt(Math.PI / 2);
    double sum = 0;
    double squares = 0;
    for (double deviation : deviations) {
      sum += Math.min(deviation, bound);
      squares += deviation <= range ? deviation * deviation : 0;
    }
    double robust = Math.max(sum / deviations.length, mean / 2) * Math.sqrt(Math.PI / 2);
    return Math.max(robust, Math.max(Math.sqrt(squares / deviations.length), LEAST_NOISE * range));
  }
}
