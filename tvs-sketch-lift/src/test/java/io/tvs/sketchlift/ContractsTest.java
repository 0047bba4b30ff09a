package io.tvs.sketchlift;

import io.tvs.api.spi.SdpSolver;
import io.tvs.tests.SdpSolverContract;
import org.junit.jupiter.api.Nested;

/** Each provider against the contract of its SPI. */
class ContractsTest {
  @Nested
  class SketchLiftSolverContract extends SdpSolverContract {
    @Override
    protected SdpSolver create() {
      return new SketchLiftSolver();
    }
  }
}
