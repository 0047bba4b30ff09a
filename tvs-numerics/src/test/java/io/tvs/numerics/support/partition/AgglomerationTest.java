package io.tvs.numerics.support.partition;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AgglomerationTest {
  /** Joins runs of numbers by the distance between their ends, unless that is over a limit. */
  private record Nearest(int limit) implements Agglomeration.Linkage<List<Integer>> {
    @Override
    public double distance(List<Integer> first, List<Integer> second) {
      return first.stream()
          .flatMapToInt(a -> second.stream().mapToInt(b -> Math.abs(a - b)))
          .min()
          .orElseThrow();
    }

    @Override
    public boolean allows(List<Integer> first, List<Integer> second) {
      return distance(first, second) <= limit;
    }

    @Override
    public List<Integer> join(List<Integer> first, List<Integer> second) {
      return Stream.concat(first.stream(), second.stream()).sorted().toList();
    }
  }

  @Test
  void singleLinkageCutsALineAtItsWidestGaps() {
    List<List<Integer>> points = Stream.of(0, 30, 1, 10, 3, 14, 37).map(List::of).toList();
    List<List<Integer>> four = List.of(List.of(0, 1, 3), List.of(30), List.of(10, 14), List.of(37));
    assertEquals(four, Agglomeration.join(points, 4, new Nearest(99)));
    assertEquals(four, Agglomeration.join(points, 1, new Nearest(6)));
    assertEquals(
        List.of(List.of(0, 1, 3, 10, 14), List.of(30, 37)),
        Agglomeration.join(points, 2, new Nearest(99)));
  }
}
