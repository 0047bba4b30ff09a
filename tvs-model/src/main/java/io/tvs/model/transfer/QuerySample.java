package io.tvs.model.transfer;

import io.tvs.api.Flag;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CentreDistances;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some rows of new data, with their neighbours among each other.
 *
 * @param rows in an order that depends on the samples' names, and not on their places
 */
record QuerySample(
    QueryValues values, int[] rows, Matrix table, Neighbourhoods near, Workers workers) {
  /**
   * The cost of neighbours is the square of this. A type of one in 200 then has a neighbourhood of
   * its own.
   */
  private static final int ROWS = 2000;

  private static final int BLOCK = 512;

  /** Returns the rows to look at, of those that are not empty. */
  static int[] draw(List<String> ids, List<Flag> flags) {
    Seed seed = new Seed(0);
    double[] keys = ids.stream().mapToDouble(id -> seed.uniform(id.hashCode())).toArray();
    return Arrays.stream(Vectors.descending(keys))
        .filter(i -> flags.get(i) != Flag.EMPTY)
        .limit(ROWS)
        .toArray();
  }

  static QuerySample of(QueryValues values, int[] rows, Workers workers) {
    Matrix table = values.table(rows, workers);
    return new QuerySample(values, rows, table, new Neighbourhoods(table, Kernels.JAVA), workers);
  }

  /**
   * Returns, for each of all the rows, the place of the sampled row that stands for it: itself, or
   * else the nearest.
   */
  int[] representatives(int samples) {
    int[] places = new int[samples];
    Arrays.fill(places, -1);
    IntStream.range(0, rows.length).forEach(s -> places[rows[s]] = s);
    int[] others = IntStream.range(0, samples).filter(i -> places[i] < 0).toArray();
    Matrix loadings = near.loadings();
    Matrix sampled = Kernels.JAVA.product(table, loadings);
    workers.forRanges(
        others.length,
        BLOCK,
        (from, to) -> {
          Matrix block = values.table(Arrays.copyOfRange(others, from, to), Workers.serial());
          int[] nearest =
              CentreDistances.nearest(
                  Kernels.JAVA.product(block, loadings), sampled, Workers.serial());
          IntStream.range(0, nearest.length).forEach(r -> places[others[from + r]] = nearest[r]);
        });
    return places;
  }
}
