/** A solver for tvs. It exports nothing. */
module example.spectral {
  requires io.tvs.numerics;

  provides io.tvs.api.spi.SdpSolver with
      example.spectral.SpectralSolver;
}
