package io.tvs.ojalgo;

import io.tvs.api.spi.LinearAlgebra;

/** Products and eigendecompositions by ojAlgo, which may use threads of its own for large ones. */
public final class OjAlgoLinearAlgebra implements LinearAlgebra {
  @Override
  public String id() {
    return "ojalgo";
  }

  @Override
  public String description() {
    return "Pure Java: ojAlgo";
  }

  @Override
  public Kernels open() {
    // On hardware that it has no profile for, ojAlgo would otherwise write to standard output.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    return new OjAlgoKernels();
  }
}
