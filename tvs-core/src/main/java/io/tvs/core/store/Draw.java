package io.tvs.core.store;

import io.tvs.api.Seed;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * A uniform sample of some rows: those of the least priority. A row's priority is its key, with
 * some bits flipped by the run's seed.
 *
 * @param population how many rows it was drawn from
 * @param size the most that it keeps
 * @param priorities in increasing order
 */
record Draw(long population, int size, long[] priorities) {
  static Draw of(long[] keys, int[] rows, int size, Seed seed) {
    long salt = salt(seed);
    return new Draw(
        rows.length,
        size,
        Arrays.stream(rows).mapToLong(i -> keys[i] ^ salt).sorted().limit(size).toArray());
  }

  /** Adds the draws of other rows to some, by name, and returns those. */
  static <K> Map<K, Draw> merge(Map<K, Draw> draws, Map<K, Draw> others) {
    others.forEach((name, draw) -> draws.merge(name, draw, Draw::plus));
    return draws;
  }

  Draw plus(Draw other) {
    long[] both = new long[Math.min(size, priorities.length + other.priorities.length)];
    for (int mine = 0, theirs = 0; mine + theirs < both.length; ) {
      boolean own =
          theirs == other.priorities.length
              || (mine < priorities.length && priorities[mine] < other.priorities[theirs]);
      both[mine + theirs] = own ? priorities[mine++] : other.priorities[theirs++];
    }
    return new Draw(population + other.population, size, both);
  }

  /** Returns the keys of a smaller sample. */
  LongStream keys(int most, Seed seed) {
    long salt = salt(seed);
    return Arrays.stream(priorities).limit(most).map(priority -> priority ^ salt);
  }

  private static long salt(Seed seed) {
    return seed.split("rows").value();
  }
}
