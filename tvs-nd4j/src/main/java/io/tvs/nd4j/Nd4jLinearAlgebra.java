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
    // ND4J looks for its backend through the thread's class loader, which does not see a folder of
    // plug-ins.
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    thread.setContextClassLoader(Nd4jLinearAlgebra.class.getClassLoader());
    try {
      return new NativeKernels("LAPACKE_dsyevd");
    } catch (LinkageError | RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IllegalStateException(explain(cause), e);
    } finally {
      thread.setContextClassLoader(own);
    }
  }

  private static String explain(Throwable cause) {
    if (cause instanceof ClassNotFoundException) {
      return "the nd4j backend cannot find the class "
          + cause.getMessage()
          + "; put tvs-nd4j's dependencies on the class path and, beside a modular program, start"
          + " Java with --add-modules ALL-DEFAULT,ALL-MODULE-PATH";
    }
    return "the nd4j backend cannot load its native library on "
        + System.getProperty("os.name")
        + " "
        + System.getProperty("os.arch")
        + " ("
        + cause
        + "); use the backend 'java'";
  }
}
