package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.api.Seed;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Draws rows by their content, so that neither partitioning nor order changes a sketch. Copies of
 * one row are counted, and each gets a draw of its own.
 */
final class Sampler {
  private final JavaRDD<Sample> samples;

  /** The hashes of the drawn rows, in random order. Every sketch is a start of this list. */
  private final List<Long> drawn;

  Sampler(JavaRDD<Sample> samples, long rows, int most, long seed) {
    this.samples = samples;
    // Eight standard deviations more than needed pass, so too few do with a chance below 1e-12.
    double chance = (most + 8 * Math.sqrt(most) + 32) / rows;
    drawn =
        samples
            .mapToPair(sample -> new Tuple2<>(Blocks.hash(sample), 1L))
            .reduceByKey(Long::sum)
            .flatMap(copies -> draws(copies._1(), copies._2(), chance, seed))
            .collect()
            .stream()
            .sorted(Comparator.comparingDouble(Tuple2::_1))
            .limit(most)
            .map(Tuple2::_2)
            .toList();
  }

  /** Returns the first of the drawn rows, with only the features at {@code columns}. */
  List<Sample> sketch(int rows, int[] columns) {
    List<Long> order = drawn.subList(0, rows);
    Picker picker = new Picker(columns);
    Broadcast<long[]> wanted =
        JavaSparkContext.fromSparkContext(samples.context())
            .broadcast(order.stream().mapToLong(Long::longValue).sorted().toArray());
    Map<Long, Sample> found =
        samples
            .mapToPair(sample -> new Tuple2<>(Blocks.hash(sample), sample))
            .filter(row -> Arrays.binarySearch(wanted.value(), row._1()) >= 0)
            .mapValues(picker::apply)
            .reduceByKey((first, copy) -> first)
            .collectAsMap();
    wanted.unpersist();
    return order.stream()
        .map(
            hash ->
                Optional.ofNullable(found.get(hash))
                    .orElseThrow(
                        () ->
                            new InputException(
                                "the rows changed between two passes; save the data frame, and fit"
                                    + " on what was saved")))
        .toList();
  }

  /** Returns the random key and the hash of each copy that is drawn. */
  private static Iterator<Tuple2<Double, Long>> draws(
      long hash, long copies, double chance, long seed) {
    Seed own = new Seed(seed).split(hash);
    return LongStream.range(0, copies)
        .mapToDouble(own::uniform)
        .filter(key -> key < chance)
        .mapToObj(key -> new Tuple2<>(key, hash))
        .iterator();
  }
}
