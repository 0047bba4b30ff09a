package io.tvs.spark;

import io.tvs.core.store.BlockStore;
import java.util.Comparator;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/**
 * Merges the results of a pass on the executors, a few at a time. The order is fixed, so that a
 * task that is late, or is run again, changes no sum.
 */
final class MergeTree {
  /** No machine holds more results than this at once. */
  private static final int FAN = 8;

  private MergeTree() {}

  /**
   * Takes encoded results that are numbered from 0 to below {@code count}. Some numbers may have
   * none.
   */
  static <T> T merge(
      JavaPairRDD<Integer, byte[]> results,
      int count,
      Shipped<? extends BlockStore.Merger<T>> work) {
    if (count <= FAN) {
      return merged(results.collect(), work.open());
    }
    int groups = (count - 1) / FAN + 1;
    return merge(
        results
            .groupBy(result -> result._1() / FAN, groups)
            .mapValues(group -> Codec.encode(merged(group, work.open()))),
        groups,
        work);
  }

  private static <T> T merged(
      Iterable<Tuple2<Integer, byte[]>> results, BlockStore.Merger<T> merger) {
    return StreamSupport.stream(results.spliterator(), false)
        .sorted(Comparator.comparing(Tuple2::_1))
        .map(result -> Codec.<T>decode(result._2()))
        .reduce(merger::merge)
        .orElseThrow(SparkBlockStore::changed);
  }
}
