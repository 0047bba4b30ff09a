package io.tvs.nd4j;

import io.tvs.api.spi.LinearAlgebra;

/** Native products and eigendecompositions. Nothing native is loaded until it is opened. */
public final class Nd4jLinearAlgebra implements LinearAlgebra {
  @Override
  public String id() {
    return "nd4j";
  }

  @Override
  public String description() {
    return "Native code: nd4j-native with OpenBLAS";
  }

  @Override
  public Kernels open() {
    try {
      return new NativeKernels("LAPACKE_dsyevd");
    } catch (LinkageError | RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IllegalStateException(
          "the nd4j backend cannot load its native library on "
              + System.getProperty("os.name")
              + " "
              + System.getProperty("os.arch")
              + " ("
              + cause
              + "); use --backend java",
          e);
    }
  }
}
