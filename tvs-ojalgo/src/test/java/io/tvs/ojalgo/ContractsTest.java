package io.tvs.ojalgo;

import io.tvs.api.spi.LinearAlgebra;
import io.tvs.tests.LinearAlgebraContract;
import org.junit.jupiter.api.Nested;

/** Each provider against the contract of its SPI. */
class ContractsTest {
  @Nested
  class OjAlgoLinearAlgebraContract extends LinearAlgebraContract {
    @Override
    protected LinearAlgebra create() {
      return new OjAlgoLinearAlgebra();
    }
  }
}
