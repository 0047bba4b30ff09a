package example.spectral;

import io.tvs.api.spi.SdpSolver;
import io.tvs.tests.SdpSolverContract;

class SpectralContractTest extends SdpSolverContract {
  @Override
  protected SdpSolver create() {
    return new SpectralSolver();
  }
}
