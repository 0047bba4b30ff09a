package io.tvs.model.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A {@link Preprocessing} with what it learnt from the training data.
 *
 * @param mean each column's mean before preprocessing
 * @param scale each column's standard deviation before preprocessing, or 0 if it was constant; for
 *     {@code TFIDF}, its weight
 * @param total the total to which {@code COUNTS} or {@code THINNED} brings each sample, or the
 *     floor of {@code LOG}
 * @param cofactor what each column is divided by before asinh or log(1 + x), or 0 if it goes
 *     through neither; empty if all columns are treated alike
 * @param centre for {@code MIXED}, each column's mean after asinh, as {@code scale} is then its
 *     standard deviation; otherwise empty
 */
public record Preprocessor(
    Preprocessing kind,
    double[] mean,
    double[] scale,
    double total,
    double[] cofactor,
    double[] centre) {
  /** Most counts are below this power of two, so a row's logarithm of each is taken once. */
  private static final int SMALL_COUNTS = 16;

  /** Added to a small whole number, this leaves it in the lowest bits. A cast is slower. */
  private static final double SHIFT = 0x1p52;

  private static final long[] WHOLE_BITS =
      IntStream.range(0, SMALL_COUNTS).mapToLong(Double::doubleToRawLongBits).toArray();

  public Preprocessor {
    mean = mean.clone();
    scale = scale.clone();

    if (kind == Preprocessing.LOG && !(total > 0)) {
      throw new InputException("the floor of a logarithm must be positive, not " + total);
    }
    InputException.requireEqual("scales", scale.length, mean.length);
    cofactor = cofactor.clone();
    centre = centre.clone();
    if (cofactor.length > 0 || kind == Preprocessing.ASINH || kind == Preprocessing.MIXED) {
      InputException.requireEqual("cofactors", cofactor.length, mean.length);
    }
    InputException.requireEqual(
        "centres of features", centre.length, kind == Preprocessing.MIXED ? mean.length : 0);
    if (!Arrays.stream(cofactor).allMatch(c -> c >= 0)) {
      throw new InputException("a cofactor must not be negative");
    }
  }

  /** Makes a preprocessor that treats all columns alike. */
  public Preprocessor(Preprocessing kind, double[] mean, double[] scale, double total) {
    this(kind, mean, scale, total, new double[0], new double[0]);
  }

  /**
   * Learns {@code ASINH}, {@code MIXED} or {@code LOG1P} with a cofactor for each column. A
   * cofactor of 0 leaves its column out of the logarithm.
   */
  public static Preprocessor fit(
      Preprocessing kind,
      double[] cofactor,
      DataMatrix data,
      ColumnMoments moments,
      Workers workers) {
    if (kind == Preprocessing.MIXED) {
      ColumnMoments bent =
          fit(Preprocessing.ASINH, cofactor, data, moments, workers)
              .apply(data, workers)
              .moments(workers);
      return new Preprocessor(kind, moments.mean(), spreads(bent), 0, cofactor, bent.mean());
    }
    if (kind != Preprocessing.ASINH && kind != Preprocessing.LOG1P) {
      throw new InputException("the scale " + kind.id() + " takes no cofactors");
    }
    return new Preprocessor(kind, moments.mean(), spreads(moments), 0, cofactor, new double[0]);
  }

  private static double[] spreads(ColumnMoments moments) {
    double[] spreads = new double[moments.mean().length];
    Arrays.setAll(spreads, j -> moments.varies(j) ? moments.standardDeviation(j) : 0);
    return spreads;
  }

  /** Learns from finite data with the given moments. Where a kind has cofactors, each is 1. */
  public static Preprocessor fit(
      Preprocessing kind, DataMatrix data, ColumnMoments moments, Workers workers) {
    if (kind == Preprocessing.ASINH || kind == Preprocessing.MIXED) {
      double[] ones = new double[data.columns()];
      Arrays.fill(ones, 1);
      return fit(kind, ones, data, moments, workers);
    }
    double[] scale = spreads(moments);
    if (kind == Preprocessing.TFIDF) {
      double[] users =
          ChangedCells.keepingZeros(
                  data,
                  (row, columns, values, count) -> {
                    for (int e = 0; e < count; e++) {
                      values[e] = values[e] > 0 ? 1 : 0;
                    }
                  })
              .clusterSums(Partition.of(new int[data.rows()]), workers)
              .values();
      Arrays.setAll(scale, j -> users[j] > 0 ? Math.log(data.rows() / users[j]) / Math.log(2) : 0);
    }
    double total = 0;
    if (kind.removesDepth()) {
      double[] totals =
          Arrays.stream(CountDepths.of(data, workers)).filter(t -> t > 0).sorted().toArray();
      int last = totals.length - 1;
      total =
          last < 0
              ? 1
              : kind == Preprocessing.THINNED
                  ? totals[last / 20]
                  : (totals[last / 2] + totals[(last + 1) / 2]) / 2;
    }
    if (kind == Preprocessing.LOG) {
      double[] means =
          Arrays.stream(moments.varying())
              .mapToDouble(j -> moments.mean()[j])
              .filter(m -> m > 0)
              .sorted()
              .toArray();
      total = means.length == 0 ? 1 : means[means.length / 10];
    }
    return new Preprocessor(kind, moments.mean(), scale, total);
  }

  /** Returns the preprocessed data: a view, or a sparse copy where zeros stay zeros. */
  public DataMatrix apply(DataMatrix data, Workers workers) {
    if (kind == Preprocessing.NONE) {
      return data;
    }
    if (kind == Preprocessing.STANDARDIZE || kind == Preprocessing.MIXED) {
      return ChangedCells.byCell(
          data, (row, columns, values, count) -> standardise(columns, values, count));
    }
    if (kind == Preprocessing.PROFILE) {
      return ChangedCells.byRow(data, (row, columns, values, count) -> profile(values, count));
    }
    ChangedCells.Change rescaling = rescaling(data.rows());
    if (!(data instanceof SparseMatrix sparse)) {
      return ChangedCells.keepingZeros(data, rescaling);
    }
    double[] scaled = new double[sparse.values().length];
    workers.forRanges(
        sparse.rows(),
        CountDepths.chunk(sparse.rows()),
        (from, to) -> {
          int[] columns = new int[sparse.columns()];
          double[] values = new double[columns.length];
          for (int i = from; i < to; i++) {
            int count = sparse.readStored(i, columns, values);
            rescaling.apply(i, columns, values, count);
            System.arraycopy(values, 0, scaled, sparse.starts()[i], count);
          }
        });
    return SparseMatrix.wrap(sparse.columns(), sparse.starts(), sparse.indices(), scaled);
  }

  private void standardise(int[] columns, double[] values, int count) {
    for (int e = 0; e < count; e++) {
      int j = columns[e];
      double centred =
          kind == Preprocessing.MIXED ? bent(j, values[e]) - centre[j] : values[e] - mean[j];
      values[e] = scale[j] == 0 ? 0 : centred / scale[j];
    }
  }

  private void profile(double[] values, int count) {
    double sum = 0;
    int varying = 0;
    double largest = 0;
    for (int j = 0; j < count; j++) {
      if (scale[j] > 0) {
        sum += values[j];
        varying++;
        largest = Math.max(largest, Math.abs(values[j]));
      }
    }
    double squares = 0;
    for (int j = 0; j < count; j++) {
      values[j] = scale[j] > 0 ? values[j] - sum / varying : 0;
      squares += values[j] * values[j];
    }
    // What is left of a flat sample is rounding error, and no shape.
    double factor = Math.sqrt(squares) > 1e-12 * largest ? 1 / Math.sqrt(squares) : 0;
    for (int j = 0; j < count; j++) {
      values[j] *= factor;
    }
  }

  /** A view of large data is read a dozen times, so each row's sum is kept from the first. */
  private ChangedCells.Change rescaling(int rows) {
    if (!kind.removesDepth()) {
      return (row, columns, values, count) -> rescale(columns, values, count, 0);
    }
    AtomicLongArray sums = new AtomicLongArray(rows);
    return (row, columns, values, count) -> {
      if (sums.getOpaque(row) == 0) {
        sums.setOpaque(row, Double.doubleToRawLongBits(CountDepths.sum(values, count)));
      }
      rescale(columns, values, count, Double.longBitsToDouble(sums.getOpaque(row)));
    };
  }

  /** Scales one row's cells in place, for the kinds under which zeros stay zeros. */
  private void rescale(int[] columns, double[] values, int count, double depth) {
    if (cofactor.length > 0) {
      for (int e = 0; e < count; e++) {
        values[e] = bent(columns[e], values[e]);
      }
      return;
    }
    if (kind == Preprocessing.TFIDF) {
      double squares = 0;
      for (int e = 0; e < count; e++) {
        values[e] *= scale[columns[e]];
        squares += values[e] * values[e];
      }
      for (int e = 0; squares > 0 && e < count; e++) {
        values[e] /= Math.sqrt(squares);
      }
      return;
    }
    double sum = depth;
    if (kind == Preprocessing.THINNED && sum > total) {
      Thinning.apply(values, count, total / sum);
      sum = total;
    }
    logarithms(values, count, kind == Preprocessing.LOG ? 1 / total : sum > 0 ? total / sum : 1);
  }

  private double bent(int column, double x) {
    if (cofactor[column] == 0) {
      return x;
    }
    double ratio = x / cofactor[column];
    // asinh r = log(1 + r + r²/(1 + √(1 + r²))), which keeps its digits near zero.
    return kind == Preprocessing.LOG1P
        ? log1p(ratio)
        : Math.copySign(
            log1p(Math.abs(ratio) + ratio * ratio / (1 + Math.sqrt(1 + ratio * ratio))), x);
  }

  private static void logarithms(double[] values, int count, double factor) {
    double[] known = new double[SMALL_COUNTS];
    for (int x = 1; x < known.length; x++) {
      known[x] = log1p(x * factor);
    }
    for (int e = lookUp(values, 0, count, known);
        e < count;
        e = lookUp(values, e + 1, count, known)) {
      values[e] = log1p(values[e] * factor);
    }
  }

  /**
   * Replaces small counts up to the first other value, and returns its place. A call in the loop
   * would double its time.
   */
  private static int lookUp(double[] values, int from, int count, double[] known) {
    for (int e = from; e < count; e++) {
      double x = values[e];
      int small = (int) Double.doubleToRawLongBits(x + SHIFT) & (SMALL_COUNTS - 1);
      if (Double.doubleToRawLongBits(x) != WHOLE_BITS[small]) {
        return e;
      }
      values[e] = known[small];
    }
    return count;
  }

  /** Math.log is several times quicker than Math.log1p, and as exact away from zero. */
  private static double log1p(double x) {
    return x > 0.01 ? Math.log(1 + x) : x > 0 ? Math.log1p(x) : 0;
  }

  /**
   * Returns the preprocessor of some columns alone. The total of counts falls to the share that
   * those columns had of it. A kind that {@linkplain Preprocessing#readsWholeRows reads whole rows}
   * gives other values than it would with all of them.
   */
  public Preprocessor restrictedTo(int[] columns) {
    UnaryOperator<double[]> pick =
        all -> all.length == 0 ? all : Arrays.stream(columns).mapToDouble(j -> all[j]).toArray();
    double share =
        kind.removesDepth() ? Arrays.stream(pick.apply(mean)).sum() / Arrays.stream(mean).sum() : 1;
    return new Preprocessor(
        kind,
        pick.apply(mean),
        pick.apply(scale),
        share > 0 ? total * share : total,
        pick.apply(cofactor),
        pick.apply(centre));
  }

  @Override
  public double[] cofactor() {
    return cofactor.clone();
  }

  @Override
  public double[] centre() {
    return centre.clone();
  }

  @Override
  public double[] mean() {
    return mean.clone();
  }

  @Override
  public double[] scale() {
    return scale.clone();
  }
}
