import org.jspecify.annotations.NullMarked;

/** One abstract JUnit suite for each SPI. A provider's test extends it and says how to make one. */
@NullMarked
module io.tvs.tests {
  requires transitive io.tvs.api;
  requires transitive org.junit.jupiter.api;
  requires io.tvs.numerics;

  exports io.tvs.tests;
}
