package io.tvs.core.store;

import io.tvs.core.prepare.Preparation;
import io.tvs.core.rows.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The id of each row that has been drawn from a store. The first rows to be held have the ids from
 * 0.
 */
final class RowIds {
  /** Rows that are held later take the next places, so other ids start far beyond. */
  private static final int FIRST_OTHER = 1 << 30;

  private final long[] held;
  private final List<Long> others = new ArrayList<>();
  private final Map<Long, Integer> ids = new HashMap<>();

  RowIds(long[] held) {
    this.held = held;
    IntStream.range(0, held.length).forEach(id -> ids.put(held[id], id));
  }

  int of(long key) {
    return ids.computeIfAbsent(
        key,
        unused -> {
          others.add(key);
          return FIRST_OTHER + others.size() - 1;
        });
  }

  boolean isHeld(int id) {
    return id < held.length;
  }

  long key(int id) {
    return isHeld(id) ? held[id] : others.get(id - FIRST_OTHER);
  }

  /** Returns a reader that knows the rows that any rule on the way to some groups has fixed. */
  BlockReader reader(Preparation preparation, List<Group> groups) {
    long[] keys =
        groups.stream()
            .flatMap(
                group ->
                    Stream.iterate(
                        group.parent(),
                        Optional::isPresent,
                        division -> division.orElseThrow().group().parent()))
            .map(division -> division.orElseThrow().rule())
            .distinct()
            .flatMapToInt(rule -> Arrays.stream(rule.fixedIds()))
            .mapToLong(this::key)
            .sorted()
            .distinct()
            .toArray();
    return new BlockReader(preparation, keys, Arrays.stream(keys).mapToInt(this::of).toArray());
  }
}
