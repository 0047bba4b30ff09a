package io.tvs.spark;

import io.tvs.api.Seed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Gives each row a key that no other has, and that neither partitioning nor order changes: a hash
 * of its content, and of how many copies of it came before.
 */
final class RowKeys {
  /** A bucket of a hundred million rows then holds 3 MB of hashes. */
  private static final int MOST_BUCKETS = 256;

  private RowKeys() {}

  /**
   * Shuffles the hashes once, in the first pass over the result. Later passes read only what is
   * known of the copies.
   */
  static JavaRDD<Sample> assign(JavaRDD<Sample> rows) {
    int partitions = rows.getNumPartitions();
    int buckets = Math.min(partitions, MOST_BUCKETS);
    JavaRDD<long[]> copies =
        rows.mapPartitionsWithIndex(
                (partition, samples) -> deal(partition, samples, buckets), false)
            .mapToPair(piece -> piece)
            .groupByKey(buckets)
            .flatMapToPair(bucket -> copiesBefore(bucket._2()))
            .partitionBy(new HashPartitioner(partitions))
            .values();
    return rows.zipPartitions(
        copies,
        (samples, known) -> {
          Map<Long, Long> seen = new HashMap<>();
          known.forEachRemaining(pair -> seen.put(pair[0], pair[1]));
          return Blocks.map(
              samples,
              sample -> {
                Long copy = seen.computeIfPresent(sample.key(), (unused, before) -> before + 1);
                return sample.withKey(
                    new Seed(sample.key()).split(copy == null ? 0 : copy).value());
              });
        });
  }

  /** Returns each bucket with the partition's number and its hashes in that bucket. */
  private static Iterator<Tuple2<Integer, Tuple2<Integer, long[]>>> deal(
      int partition, Iterator<Sample> samples, int buckets) {
    List<LongStream.Builder> hashes = Stream.generate(LongStream::builder).limit(buckets).toList();
    samples.forEachRemaining(
        sample -> hashes.get(Math.floorMod(sample.key(), buckets)).add(sample.key()));
    return IntStream.range(0, buckets)
        .mapToObj(b -> new Tuple2<>(b, new Tuple2<>(partition, hashes.get(b).build().toArray())))
        .iterator();
  }

  /**
   * Returns, for each partition that has a repeated hash, the hash and its copies in earlier
   * partitions.
   */
  private static Iterator<Tuple2<Integer, long[]>> copiesBefore(
      Iterable<Tuple2<Integer, long[]>> pieces) {
    Map<Integer, long[]> byPartition = new TreeMap<>();
    pieces.forEach(piece -> byPartition.put(piece._1(), piece._2()));
    long[] all = byPartition.values().stream().flatMapToLong(Arrays::stream).sorted().toArray();
    Map<Long, Long> seen = new HashMap<>();
    IntStream.range(1, all.length)
        .filter(i -> all[i] == all[i - 1])
        .forEach(i -> seen.put(all[i], 0L));
    List<Tuple2<Integer, long[]>> result = new ArrayList<>();
    byPartition.forEach(
        (partition, hashes) -> {
          Set<Long> told = new HashSet<>();
          for (long hash : hashes) {
            Long count = seen.computeIfPresent(hash, (unused, before) -> before + 1);
            if (count != null && told.add(hash)) {
              result.add(new Tuple2<>(partition, new long[] {hash, count - 1}));
            }
          }
        });
    return result.iterator();
  }
}
