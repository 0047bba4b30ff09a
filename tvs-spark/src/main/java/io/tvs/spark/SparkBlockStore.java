package io.tvs.spark;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.core.store.BlockStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** The core's passes, run by Spark's executors. */
final class SparkBlockStore implements BlockStore {
  private final Samples samples;
  private final JavaRDD<Sample> rows;
  private final int sampleRows;

  /** The {@code rows} are some or all of the samples', with their {@link RowKeys}. */
  SparkBlockStore(Samples samples, JavaRDD<Sample> rows, int sampleRows) {
    this.samples = samples;
    this.rows = rows;
    this.sampleRows = sampleRows;
  }

  static InputException changed() {
    return new InputException(
        "the rows changed between two passes; save the data frame, and fit on what was saved");
  }

  @Override
  public int sampleRows() {
    return sampleRows;
  }

  @Override
  public <T> T aggregate(Pass<T> pass) {
    try (Shipped<Pass<T>> work = new Shipped<>(rows, pass)) {
      JavaPairRDD<Integer, byte[]> results =
          blocks()
              .mapPartitionsWithIndex(
                  (partition, blocks) -> {
                    Pass<T> own = work.open();
                    return StreamSupport.stream(
                            Spliterators.spliteratorUnknownSize(blocks, Spliterator.ORDERED), false)
                        .map(own::of)
                        .reduce(own::merge)
                        .map(sum -> new Tuple2<>(partition, Codec.encode(sum)))
                        .stream()
                        .iterator();
                  },
                  false)
              .mapToPair(result -> result);
      return MergeTree.merge(results, rows.getNumPartitions(), work);
    }
  }

  @Override
  public <V, T> T shuffle(Shuffle<V, T> shuffle) {
    try (Shipped<Shuffle<V, T>> work = new Shipped<>(rows, shuffle)) {
      JavaPairRDD<Integer, byte[]> results =
          blocks()
              .mapPartitions(blocks -> Blocks.map(blocks, work.open()::deal))
              .flatMapToPair(
                  dealt ->
                      dealt.entrySet().stream()
                          .map(
                              piece -> new Tuple2<>(piece.getKey(), Codec.encode(piece.getValue())))
                          .iterator())
              .groupByKey(shuffle.buckets())
              .mapToPair(
                  bucket -> {
                    List<V> pieces = new ArrayList<>();
                    bucket._2().forEach(piece -> pieces.add(Codec.decode(piece)));
                    return new Tuple2<>(
                        bucket._1(), Codec.encode(work.open().of(bucket._1(), pieces)));
                  });
      return MergeTree.merge(results, shuffle.buckets(), work);
    }
  }

  /** One pass shuffles the rows of every list, and the driver then takes one list at a time. */
  @Override
  public List<Supplier<Dataset>> fetch(List<long[]> keys) {
    Shipped<List<long[]>> wanted =
        new Shipped<>(
            rows, keys.stream().map(own -> Arrays.stream(own).sorted().toArray()).toList());
    JavaRDD<Sample> lists =
        rows.mapPartitions(
                all -> {
                  List<long[]> sorted = wanted.open();
                  return Blocks.map(
                      all,
                      sample ->
                          IntStream.range(0, sorted.size())
                              .filter(
                                  list -> Arrays.binarySearch(sorted.get(list), sample.key()) >= 0)
                              .mapToObj(
                                  list ->
                                      new Tuple2<>(
                                          list, sample.withVector(sample.vector().compressed())))
                              .toList());
                })
            .flatMapToPair(List::iterator)
            .partitionBy(new HashPartitioner(keys.size()))
            .values();
    return IntStream.range(0, keys.size())
        .<Supplier<Dataset>>mapToObj(list -> () -> collect(lists, list, keys.get(list)))
        .toList();
  }

  private synchronized Dataset collect(JavaRDD<Sample> lists, int list, long[] keys) {
    Map<Long, Sample> found = new HashMap<>();
    lists.collectPartitions(new int[] {list})[0].forEach(sample -> found.put(sample.key(), sample));
    return samples.dataset(
        Arrays.stream(keys)
            .mapToObj(
                key -> Optional.ofNullable(found.get(key)).orElseThrow(SparkBlockStore::changed))
            .toList());
  }

  private JavaRDD<Block> blocks() {
    BlockFormat format = samples.format();
    return rows.mapPartitions(
        all ->
            Blocks.map(
                Blocks.of(all),
                block ->
                    new Block(
                        format.dataset(block), block.stream().mapToLong(Sample::key).toArray())));
  }
}
