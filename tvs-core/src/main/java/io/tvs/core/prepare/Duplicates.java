package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.RowMatrix;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds later copies of a row, unless the data are of a kind in which rows repeat by nature. */
final class Duplicates {

  /** Random pairs of rows; they give each feature's rate of agreement to within 0.05. */
  private static final int PAIRS = 128;

  /** Copies are accidents if chance would give one in no more than e⁻¹⁰ of data sets. */
  private static final double SURPRISE = 10;

  /** Among discrete values, repeats of this share of the distinct rows are how the data are. */
  private static final double WIDESPREAD = 0.03;

  /** In a small table, a few accidents would already be a large share. */
  private static final int SEVERAL = 10;

  private Duplicates() {}

  /** Returns the copies among {@code rows}, which are in order of key and then of place. */
  static int[] find(DataMatrix data, ColumnMoments moments, int[] rows, double[] key) {
    RowMatrix source = RowMatrix.of(data);
    double[] first = new double[data.columns()];
    double[] second = new double[data.columns()];
    BitSet copies = new BitSet();
    int repeated = 0;
    for (int r = 1; r < rows.length; r++) {
      if (key[rows[r]] == key[rows[r - 1]]) {
        source.readRow(rows[r - 1], first);
        source.readRow(rows[r], second);
        if (IntStream.range(0, first.length).allMatch(j -> first[j] == second[j])) {
          repeated += copies.get(r - 1) ? 0 : 1;
          copies.set(r);
        }
      }
    }
    int[] distinct =
        IntStream.range(0, rows.length).filter(r -> !copies.get(r)).map(r -> rows[r]).toArray();
    return repeated == 0 || areNatural(source, moments.varying(), distinct, repeated)
        ? new int[0]
        : copies.stream().map(r -> rows[r]).toArray();
  }

  /** Random pairs of distinct rows show how often two samples agree in each feature. */
  private static boolean areNatural(RowMatrix data, int[] varying, int[] distinct, int repeated) {
    if (distinct.length < 2) {
      return true;
    }
    double[] first = new double[data.columns()];
    double[] second = new double[data.columns()];
    double[] agreement = new double[varying.length];
    SplittableRandom random = new SplittableRandom(1);
    for (int pair = 0; pair < PAIRS; pair++) {
      int one = random.nextInt(distinct.length);
      data.readRow(distinct[one], first);
      data.readRow(distinct[(one + random.nextInt(1, distinct.length)) % distinct.length], second);
      for (int f = 0; f < varying.length; f++) {
        agreement[f] += first[varying[f]] == second[varying[f]] ? 1.0 / PAIRS : 0;
      }
    }
    // A feature that never agreed is continuous, and alone makes a copy all but impossible.
    double surprise =
        Arrays.stream(agreement).map(share -> share > 0 ? -Math.log(share) : SURPRISE).sum();
    boolean discrete = Vectors.sum(agreement) > 0.1 * varying.length;
    return surprise < 2 * Math.log(distinct.length) + SURPRISE
        || (discrete && repeated >= Math.max(SEVERAL, WIDESPREAD * distinct.length));
  }
}
