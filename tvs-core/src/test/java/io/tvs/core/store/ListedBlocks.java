package io.tvs.core.store;

import io.tvs.api.Dataset;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A store over a data set, in blocks of some size, that counts its passes. */
final class ListedBlocks implements BlockStore {
  private final Dataset data;
  private final int blockRows;
  private final int sampleRows;
  int passes;
  int largestFetch;

  ListedBlocks(Dataset data, int blockRows, int sampleRows) {
    this.data = data;
    this.blockRows = blockRows;
    this.sampleRows = sampleRows;
  }

  private static long key(int row) {
    return new Seed(7).split(row).value();
  }

  private Dataset rows(int[] rows) {
    return data.withSamples(data.matrix().gatherRows(rows, Workers.serial()), rows);
  }

  private Stream<Block> blocks() {
    passes++;
    return IntStream.iterate(0, from -> from < data.samples(), from -> from + blockRows)
        .mapToObj(
            from -> IntStream.range(from, Math.min(data.samples(), from + blockRows)).toArray())
        .map(
            rows ->
                new Block(rows(rows), Arrays.stream(rows).mapToLong(ListedBlocks::key).toArray()));
  }

  @Override
  public int sampleRows() {
    return sampleRows;
  }

  @Override
  public <T> T aggregate(Pass<T> pass) {
    return blocks().map(pass::of).reduce(pass::merge).orElseThrow();
  }

  @Override
  public <V, T> T shuffle(Shuffle<V, T> work) {
    Map<Integer, List<V>> buckets = new TreeMap<>();
    blocks()
        .forEach(
            block ->
                work.deal(block)
                    .forEach(
                        (bucket, piece) ->
                            buckets
                                .computeIfAbsent(bucket, unused -> new ArrayList<>())
                                .add(piece)));
    return buckets.entrySet().stream()
        .map(bucket -> work.of(bucket.getKey(), bucket.getValue()))
        .reduce(work::merge)
        .orElseThrow();
  }

  @Override
  public List<Supplier<Dataset>> fetch(List<long[]> keys) {
    passes++;
    Map<Long, Integer> places = new HashMap<>();
    IntStream.range(0, data.samples()).forEach(row -> places.put(key(row), row));
    keys.forEach(own -> largestFetch = Math.max(largestFetch, own.length));
    return keys.stream()
        .<Supplier<Dataset>>map(
            own -> () -> rows(Arrays.stream(own).mapToInt(places::get).toArray()))
        .toList();
  }
}
