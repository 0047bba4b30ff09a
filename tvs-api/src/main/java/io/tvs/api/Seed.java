package io.tvs.api;

import java.util.SplittableRandom;

/**
 * A source of randomness that splits by purpose and index, so that a draw depends on what it is for
 * and never on the order in which threads reach it.
 */
public record Seed(long value) {
  /** Returns an independent seed for a named purpose. */
  public Seed split(String purpose) {
    return split(0x100000000L + purpose.hashCode());
  }

  /** Returns an independent seed for a round, a feature or a replicate. */
  public Seed split(long index) {
    return new Seed(mix(index));
  }

  /** Returns a new generator; equal seeds give equal streams. */
  public SplittableRandom random() {
    return new SplittableRandom(value);
  }

  /** Returns the uniform draw in [0, 1) that belongs to {@code index}, without allocating. */
  public double uniform(long index) {
    return (mix(index) >>> 11) * 0x1.0p-53;
  }

  private long mix(long index) {
    return scramble(scramble(value) + (index + 1) * 0x9e3779b97f4a7c15L);
  }

  /** The output function of SplitMix64 (Steele, Lea and Flood 2014). */
  private static long scramble(long state) {
    long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
