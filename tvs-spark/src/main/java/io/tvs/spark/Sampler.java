package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.api.RowMatrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import scala.Tuple2;

/**
 * Draws rows by their content, so that neither partitioning nor order changes a sketch. Copies of
 * one row are counted, and each gets a draw of its own.
 */
final class Sampler {
  private final JavaRDD<Vector> vectors;

  /** The hashes of the drawn rows, in random order. Every sketch is a start of this list. */
  private final List<Long> drawn;

  Sampler(JavaRDD<Vector> vectors, long rows, int most, long seed) {
    this.vectors = vectors;
    // Eight standard deviations more than needed pass, so too few do with a chance below 1e-12.
    double chance = (most + 8 * Math.sqrt(most) + 32) / rows;
    drawn =
        vectors
            .mapToPair(vector -> new Tuple2<>(Blocks.hash(vector), 1L))
            .reduceByKey(Long::sum)
            .flatMap(copies -> draws(copies._1(), copies._2(), chance, seed))
            .collect()
            .stream()
            .sorted(Comparator.comparingDouble(Draw::key))
            .limit(most)
            .map(Draw::hash)
            .toList();
  }

  /** Returns whole rows as they are. */
  RowMatrix sketch(int rows) {
    return gather(rows, vector -> vector);
  }

  /** Returns some features of the rows, preprocessed. */
  RowMatrix sketch(int rows, Rule rule, int[] columns) {
    return gather(
        rows,
        vector ->
            Vectors.dense(
                    rule.prepare(Blocks.matrix(List.of(vector)))
                        .gatherColumns(columns, Workers.serial())
                        .values())
                .compressed());
  }

  private RowMatrix gather(int rows, Function<Vector, Vector> shape) {
    List<Long> order = drawn.subList(0, rows);
    Broadcast<long[]> wanted =
        JavaSparkContext.fromSparkContext(vectors.context())
            .broadcast(order.stream().mapToLong(Long::longValue).sorted().toArray());
    Map<Long, Vector> found =
        vectors
            .mapToPair(vector -> new Tuple2<>(Blocks.hash(vector), vector))
            .filter(row -> Arrays.binarySearch(wanted.value(), row._1()) >= 0)
            .mapValues(shape)
            .reduceByKey((first, copy) -> first)
            .collectAsMap();
    wanted.unpersist();
    return Blocks.matrix(
        order.stream()
            .map(
                hash ->
                    Optional.ofNullable(found.get(hash))
                        .orElseThrow(
                            () ->
                                new InputException(
                                    "the rows changed between two passes; save the data frame, and"
                                        + " fit on what was saved")))
            .toList());
  }

  private static Iterator<Draw> draws(long hash, long copies, double chance, long seed) {
    Seed own = new Seed(seed).split(hash);
    return LongStream.range(0, copies)
        .mapToDouble(own::uniform)
        .filter(key -> key < chance)
        .mapToObj(key -> new Draw(key, hash))
        .iterator();
  }

  private record Draw(double key, long hash) implements Serializable {}
}
