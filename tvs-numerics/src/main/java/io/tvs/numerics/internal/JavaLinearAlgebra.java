package io.tvs.numerics.internal;

import io.tvs.api.spi.LinearAlgebra;

/**
 * Products on vector instructions if {@code jdk.incubator.vector} is loaded, and otherwise in plain
 * loops.
 */
public final class JavaLinearAlgebra implements LinearAlgebra {
  private final boolean vectors;

  public JavaLinearAlgebra() {
    this(vectorsPresent());
  }

  /** For tests and benchmarks of the plain loops. */
  public JavaLinearAlgebra(boolean vectors) {
    this.vectors = vectors;
  }

  @Override
  public String id() {
    return "java";
  }

  @Override
  public String description() {
    return vectors
        ? "Pure Java, on vector instructions"
        : "Pure Java, in plain loops (faster with --add-modules jdk.incubator.vector)";
  }

  @Override
  public Kernels open() {
    return vectors && VectorTiles.worthwhile()
        ? new JavaKernels(new VectorTiles.Doubles(), new VectorTiles.Floats())
        : new JavaKernels(new BlockedProduct.Doubles(), new BlockedProduct.Floats());
  }

  private static boolean vectorsPresent() {
    try {
      Class<?> vector =
          Class.forName("jdk.incubator.vector.Vector", false, ClassLoader.getPlatformClassLoader());
      JavaLinearAlgebra.class.getModule().addReads(vector.getModule());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
