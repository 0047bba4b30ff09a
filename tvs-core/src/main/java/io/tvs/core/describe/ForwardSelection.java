package io.tvs.core.describe;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Chooses features one at a time, each the one that most lowers Σ √(nᵢnⱼ) exp(−dᵢⱼ²/8) over pairs
 * of clusters: Bhattacharyya's bound on the error, with d the Mahalanobis distance within the
 * panel. What the chosen features explain is taken out of the rest, so a near-copy adds nothing.
 */
final class ForwardSelection {
  /**
   * This share of a feature's variance, and of the median one's, is added to its noise, since few
   * samples flatter the best of many.
   */
  private static final double RIDGE = 0.05;

  private final int k;
  private final int seen;

  /**
   * For each feature: the seen rows less their centres, then the K centres, then the unseen rows.
   */
  private final double[][] columns;

  private final double[] ridge;

  /** For each pair of clusters, its term in the bound. */
  private final double[] terms;

  /** The squared distance of each unseen row to each centre. */
  private final Matrix distances;

  private final BitSet taken = new BitSet();

  /**
   * @param values the rows that choose, in {@code clusters}
   * @param sizes the true size of each cluster
   * @param unseen other rows, to be labelled by the panel
   */
  ForwardSelection(Matrix values, Labels clusters, double[] sizes, Matrix unseen) {
    k = clusters.clusters();
    seen = values.rows();
    Matrix centres = clusters.centres(values);
    columns = new double[values.columns()][seen + k + unseen.rows()];
    for (int f = 0; f < columns.length; f++) {
      int j = f;
      Arrays.setAll(
          columns[f],
          i ->
              i < seen
                  ? values.get(i, j) - centres.get(clusters.label(i), j)
                  : i < seen + k ? centres.get(i - seen, j) : unseen.get(i - seen - k, j));
    }
    double[] variance = values.moments(Workers.serial()).variance();
    double median = Vectors.median(variance);
    ridge =
        Arrays.stream(variance)
            .map(own -> Math.max(Double.MIN_NORMAL, RIDGE * (own + median)))
            .toArray();
    terms = new double[k * k];
    Arrays.setAll(terms, e -> e / k < e % k ? Math.sqrt(sizes[e / k] * sizes[e % k]) : 0);
    distances = Matrix.zeros(unseen.rows(), k);
  }

  /** Adds the best feature that is left, and returns its place. */
  int next() {
    double[] gains = new double[columns.length];
    Arrays.setAll(gains, f -> taken.get(f) ? Double.NEGATIVE_INFINITY : -bound(f));
    int best = Vectors.argmax(gains);
    double[] column = columns[best];
    double noise = noise(best);
    taken.set(best);
    Arrays.setAll(terms, e -> terms[e] * fall(column, e, noise));
    // Only the terms' ratios matter, and those of distant clusters would underflow.
    Vectors.scale(terms, 1 / Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(terms)));
    Arrays.setAll(
        distances.values(),
        e ->
            distances.values()[e]
                + Math.pow(column[seen + k + e / k] - column[seen + e % k], 2) / noise);
    for (int f = taken.nextClearBit(0); f < columns.length; f = taken.nextClearBit(f + 1)) {
      Vectors.addScaled(
          column, -Vectors.dot(column, 0, columns[f], 0, seen) / seen / noise, columns[f]);
    }
    return best;
  }

  /** Returns the nearest centre of each unseen row, by the panel so far. */
  int[] labels() {
    return IntStream.range(0, distances.rows())
        .map(i -> Vectors.argmax(Arrays.stream(distances.row(i)).map(square -> -square).toArray()))
        .toArray();
  }

  private double bound(int feature) {
    double noise = noise(feature);
    double sum = 0;
    for (int e = 0; e < terms.length; e++) {
      sum += terms[e] > 0 ? terms[e] * fall(columns[feature], e, noise) : 0;
    }
    return sum;
  }

  private double fall(double[] column, int pair, double noise) {
    double difference = column[seen + pair / k] - column[seen + pair % k];
    return Math.exp(-difference * difference / (8 * noise));
  }

  private double noise(int feature) {
    return Vectors.dot(columns[feature], 0, columns[feature], 0, seen) / seen + ridge[feature];
  }
}
