package io.tvs.core.store;

import io.tvs.api.Matrix;
import io.tvs.api.spi.Context;
import io.tvs.core.rows.ChunkWork;
import io.tvs.core.rows.Division;
import io.tvs.core.rows.LabelledRows;
import io.tvs.numerics.support.partition.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Deals the labelled rows of some divisions into random chunks, and works on each chunk. The result
 * is by the division's place in the list.
 *
 * @param starts the first chunk of each division, and then the number of all
 * @param context opens the run's plug-ins where a chunk is
 */
record ChunkShuffle<T>(
    BlockReader reader,
    List<Division> divisions,
    int[] starts,
    ChunkWork<T> work,
    Supplier<Context> context)
    implements BlockStore.Shuffle<List<ChunkShuffle.Point>, Map<Integer, T>> {
  /** A row's place in a rule's space, and its part. */
  record Point(long key, int part, double[] place) {}

  @Override
  public int buckets() {
    return starts[divisions.size()];
  }

  @Override
  public Map<Integer, List<Point>> deal(BlockStore.Block block) {
    BlockReader.Opened opened = reader.kept(block);
    Map<Integer, List<Point>> chunks = new HashMap<>();
    for (int d = 0; d < divisions.size(); d++) {
      LabelledRows rows = opened.rows().label(divisions.get(d));
      for (int r = 0; r < rows.ids().length; r++) {
        long key = opened.keys()[rows.ids()[r]];
        chunks
            .computeIfAbsent(
                starts[d] + Math.floorMod(key, starts[d + 1] - starts[d]),
                unused -> new ArrayList<>())
            .add(new Point(key, rows.labels().label(r), rows.points().row(r)));
      }
    }
    return chunks;
  }

  @Override
  public Map<Integer, T> of(int bucket, List<List<Point>> pieces) {
    List<Point> points =
        pieces.stream().flatMap(List::stream).sorted(Comparator.comparingLong(Point::key)).toList();
    int d = (int) Arrays.stream(starts).filter(start -> start <= bucket).count() - 1;
    Division division = divisions.get(d);
    return new HashMap<>(
        Map.of(
            d,
            work.of(
                division,
                Matrix.of(points.stream().map(Point::place).toArray(double[][]::new)),
                new Labels(
                    points.stream().mapToInt(Point::part).toArray(), division.rule().parts()),
                context.get())));
  }

  @Override
  public Map<Integer, T> merge(Map<Integer, T> first, Map<Integer, T> second) {
    second.forEach((division, result) -> first.merge(division, result, work::merge));
    return first;
  }
}
