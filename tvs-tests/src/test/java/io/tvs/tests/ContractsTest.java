package io.tvs.tests;

import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.internal.JavaLinearAlgebra;
import org.junit.jupiter.api.Nested;

/** Each provider against the contract of its SPI. */
class ContractsTest {
  @Nested
  class JavaLinearAlgebraContract extends LinearAlgebraContract {
    @Override
    protected LinearAlgebra create() {
      return new JavaLinearAlgebra();
    }
  }

  @Nested
  class PlainLoopsContract extends LinearAlgebraContract {
    @Override
    protected LinearAlgebra create() {
      return new JavaLinearAlgebra(false);
    }
  }
}
