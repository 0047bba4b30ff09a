package io.tvs.api.spi;

/** A solver's view of a problem size. The highest rank is chosen; rank 0 is a refusal. */
public record Suitability(int rank, String reason) {
  /** The size is in the range that this solver is made for. It outranks the built-in solvers. */
  public static Suitability preferred(String reason) {
    return new Suitability(100, reason);
  }

  /** The solver works at this size, but another may do better. */
  public static Suitability possible(String reason) {
    return new Suitability(50, reason);
  }

  public static Suitability refused(String reason) {
    return new Suitability(0, reason);
  }
}
