package io.tvs.core.store;

import io.tvs.api.DataMatrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.core.prepare.Preparation;
import io.tvs.core.rows.LocalRows;
import io.tvs.core.rows.Origin;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Makes a block's rows ready for the rules of a tree.
 *
 * @param keys of the rows whose parts the rules fix, in increasing order
 * @param ids the id of each
 */
record BlockReader(Preparation preparation, long[] keys, int[] ids) {
  /** Some rows of a block, prepared. */
  record Opened(LocalRows rows, long[] keys) {}

  /** Returns the rows that the fit uses. */
  Opened kept(BlockStore.Block block) {
    Preparation.Screened screened = preparation.screen(block.data());
    return open(block, screened.values(), screened.kept());
  }

  /** Returns the rows that the fit uses, and then those that it sets aside. */
  List<Opened> all(BlockStore.Block block) {
    Preparation.Screened screened = preparation.screen(block.data());
    int[] aside =
        IntStream.range(0, block.keys().length)
            .filter(i -> Arrays.binarySearch(screened.kept(), i) < 0)
            .toArray();
    return List.of(
        open(block, screened.values(), screened.kept()), open(block, screened.values(), aside));
  }

  private Opened open(BlockStore.Block block, DataMatrix values, int[] rows) {
    long[] own = Arrays.stream(rows).mapToLong(i -> block.keys()[i]).toArray();
    IntUnaryOperator id =
        row -> {
          int place = Arrays.binarySearch(keys, own[row]);
          return place < 0 ? -1 : ids[place];
        };
    return new Opened(
        new LocalRows(
            RowSubset.of(values, rows), new Origin(id, row -> 1), new Seed(0), Workers.serial()),
        own);
  }
}
