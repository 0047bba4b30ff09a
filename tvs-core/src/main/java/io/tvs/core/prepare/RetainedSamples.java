package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Flag;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.EqualTotals;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The samples that a method sees, and why the others were set aside.
 *
 * @param scaled all the data, on a scale learnt from the kept rows, with the moments of those
 * @param rows the kept rows, in the order in which the method sees them
 * @param flags one for each sample of the input
 */
public record RetainedSamples(ScaledData scaled, int[] rows, List<Flag> flags) {
  /** One far outlying sample hides a milder one, so the search is repeated without it. */
  private static final int MAX_PASSES = 4;

  /** An outlier that holds less of the total sum of squares than this has hidden no other. */
  private static final double MASKING = 0.1;

  /** Where a typical sample fills this many features, one that fills none is no accident. */
  private static final int WELL_FILLED = 20;

  /** With fewer rows, learning the scale again is cheap enough to do for a single one. */
  private static final int MANY_ROWS = 20_000;

  /** So small a share of the rows, none of them masking, barely moves a mean or a spread. */
  private static final double NEGLIGIBLE = 0.005;

  /** Keeps every sample, in the order given. */
  public static RetainedSamples all(ScaledData scaled) {
    int n = scaled.values().rows();
    return new RetainedSamples(scaled, Vectors.range(n), Collections.nCopies(n, Flag.NONE));
  }

  /**
   * Sets empty, repeated and outlying samples aside. The rest are put in an order that depends on
   * their values alone, so that the order of the input changes nothing.
   */
  public static RetainedSamples sound(ScaledData given, int clusters, Context context) {
    Workers workers = context.workers();
    ScaledData scaled = given;
    Flag[] flags = new Flag[given.values().rows()];
    Arrays.fill(flags, Flag.NONE);
    RowSummary summary = RowSummary.of(scaled.values(), scaled.moments(), workers);
    mark(flags, empty(summary.filled(), scaled.scale().kind()), Flag.EMPTY);
    given
        .imputed()
        .ifPresent(
            imputed ->
                mark(
                    flags,
                    IntStream.range(0, flags.length).filter(imputed::hasAlmostNothing).toArray(),
                    Flag.EMPTY));
    mark(
        flags,
        Duplicates.find(
            scaled.values(), scaled.moments(), unflagged(flags, summary), summary.key()),
        Flag.DUPLICATE);
    int[] rows = unflagged(flags, summary);
    int learntFrom = flags.length;
    for (int pass = 0; pass < MAX_PASSES && rows.length >= clusters; pass++) {
      int[] wild =
          Outliers.find(scaled.values(), scaled.moments(), rows, summary.radius(), context);
      mark(flags, wild, Flag.OUTLIER);
      boolean masking = squares(summary, wild) > MASKING * squares(summary, rows);
      rows = unflagged(flags, summary);
      // Learning again takes four passes, and a few rows among very many would change nothing.
      if (masking
          || learntFrom - rows.length > (rows.length < MANY_ROWS ? 0 : NEGLIGIBLE * rows.length)) {
        learntFrom = rows.length;
        scaled = masking ? scaled.chosenFrom(rows, context) : scaled.learntFrom(rows, context);
        summary = RowSummary.of(scaled.values(), scaled.moments(), workers);
        rows = unflagged(flags, summary);
      }
      if (!masking) {
        break;
      }
    }
    RetainedSamples kept = new RetainedSamples(scaled, rows, List.of(flags));
    if (rows.length < flags.length) {
      DataChecks.requireDistinct(
          kept.values(),
          scaled.moments(),
          clusters,
          ", once "
              + (flags.length - rows.length)
              + " empty, outlying or repeated samples are set aside");
    }
    return kept;
  }

  /** Returns the same samples, of which the method sees only some of the kept rows. */
  RetainedSamples only(int[] some, Context context) {
    return new RetainedSamples(
        scaled.withValues(
            scaled.values(), RowSubset.of(scaled.values(), some).moments(context.workers())),
        some,
        flags);
  }

  /** Returns the scaled values of the kept rows. */
  public DataMatrix values() {
    return of(scaled.values());
  }

  /** Returns the kept rows of a matrix that has a row for each sample. */
  public DataMatrix of(DataMatrix all) {
    return isUntouched() ? all : RowSubset.of(all, rows);
  }

  /**
   * Returns the K × p means of the kept rows in the input's units, with counts at their mean depth.
   * Unknown values are left out.
   */
  public Matrix rawMeans(Labels partition, Workers workers) {
    // A deep cluster would otherwise seem high in everything.
    DataMatrix even =
        scaled.scale().kind().removesDepth()
            ? EqualTotals.of(scaled.raw().matrix(), Vectors.sum(scaled.preprocessor().mean()))
            : scaled.raw().matrix();
    Matrix means = partition.sums(of(even), workers);
    Arrays.setAll(means.values(), e -> means.values()[e] / partition.size(e / means.columns()));
    scaled
        .imputed()
        .filter(ImputedValues::areRandom)
        .ifPresent(imputed -> keepKnown(means, even, imputed.pattern().observed(), partition));
    return means;
  }

  /** Replaces each mean by that of the values that are known, if the cluster has any. */
  private void keepKnown(Matrix means, DataMatrix values, DataMatrix observed, Labels partition) {
    double[] seen = new double[means.values().length];
    int[] counts = new int[seen.length];
    int p = means.columns();
    double[] row = new double[p];
    double[] known = new double[p];
    for (int r = 0; r < rows.length; r++) {
      RowMatrix.of(values).readRow(rows[r], row);
      RowMatrix.of(observed).readRow(rows[r], known);
      for (int j = 0, e = partition.label(r) * p; j < p; j++, e++) {
        if (!Double.isNaN(known[j])) {
          seen[e] += row[j];
          counts[e]++;
        }
      }
    }
    Arrays.setAll(means.values(), e -> counts[e] > 0 ? seen[e] / counts[e] : means.values()[e]);
  }

  /** Returns whether every sample was kept, in the order given. */
  public boolean isUntouched() {
    return Arrays.equals(rows, Vectors.range(flags.size()));
  }

  public ColumnMoments moments() {
    return scaled.moments();
  }

  /** Returns the rows that were set aside, in increasing order. */
  public int[] aside() {
    BitSet aside = new BitSet();
    aside.set(0, flags.size());
    Arrays.stream(rows).forEach(aside::clear);
    return aside.stream().toArray();
  }

  private static int[] empty(int[] filled, Preprocessing kind) {
    int least = leastFilled(filled, kind);
    return IntStream.range(0, filled.length).filter(i -> filled[i] < least).toArray();
  }

  /** Returns 1 if a sample of zeros is an empty one, and otherwise 0. */
  static int leastFilled(int[] filled, Preprocessing kind) {
    return kind.removesDepth()
            || kind == Preprocessing.TFIDF
            || Vectors.median(
                    Arrays.stream(filled).filter(count -> count > 0).asDoubleStream().toArray())
                >= WELL_FILLED
        ? 1
        : 0;
  }

  private static void mark(Flag[] flags, int[] rows, Flag flag) {
    Arrays.stream(rows).forEach(i -> flags[i] = flag);
  }

  private static int[] unflagged(Flag[] flags, RowSummary summary) {
    return Arrays.stream(Vectors.descending(summary.key()))
        .filter(i -> flags[i] == Flag.NONE)
        .toArray();
  }

  private static double squares(RowSummary summary, int[] rows) {
    double[] radii = Vectors.pick(summary.radius(), rows);
    return Vectors.dot(radii, radii);
  }
}
