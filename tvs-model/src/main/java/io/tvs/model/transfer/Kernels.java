package io.tvs.model.transfer;

import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.internal.JavaLinearAlgebra;

/** The linear algebra of a prediction, which needs no plug-in. It is loaded only if it is used. */
final class Kernels {
  static final LinearAlgebra.Kernels JAVA = new JavaLinearAlgebra().open();

  private Kernels() {}
}
