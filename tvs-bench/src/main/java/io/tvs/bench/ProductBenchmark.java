package io.tvs.bench;

import io.tvs.api.FloatMatrix;
import io.tvs.api.spi.LinearAlgebra;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.openblas.global.openblas;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The product A·Bᵀ on one thread, against OpenBLAS on buffers that need no copying. */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up before it measures.
public class ProductBenchmark extends Harness {
  /**
   * Rows × depth × columns: a step of the seed search, a block of pairs, a Gram block, and a large
   * one.
   */
  @Param({"66x200x1500", "384x200x384", "200x512x200", "1000x200x5000"})
  public String shape;

  private LinearAlgebra.Kernels kernels;
  private FloatMatrix a;
  private FloatMatrix b;
  private FloatMatrix c;
  private FloatPointer nativeA;
  private FloatPointer nativeB;
  private FloatPointer nativeC;

  @Setup
  public void setUp() {
    int[] sizes = Arrays.stream(shape.split("x", -1)).mapToInt(Integer::parseInt).toArray();
    kernels = context(1, Map.of()).kernels();
    a = random(sizes[0], sizes[1]);
    b = random(sizes[2], sizes[1]);
    c = FloatMatrix.zeros(sizes[0], sizes[2]);
    openblas.blas_set_num_threads(1);
    nativeA = new FloatPointer(a.values());
    nativeB = new FloatPointer(b.values());
    nativeC = new FloatPointer(c.values());
  }

  @Benchmark
  public FloatMatrix java() {
    kernels.multiplyTransposed(a, b, c);
    return c;
  }

  @Benchmark
  public FloatPointer openBlas() {
    openblas.cblas_sgemm(
        openblas.CblasRowMajor,
        openblas.CblasNoTrans,
        openblas.CblasTrans,
        a.rows(),
        b.rows(),
        a.columns(),
        1,
        nativeA,
        a.columns(),
        nativeB,
        b.columns(),
        0,
        nativeC,
        c.columns());
    return nativeC;
  }

  private static FloatMatrix random(int rows, int columns) {
    FloatMatrix matrix = FloatMatrix.zeros(rows, columns);
    SplittableRandom random = new SplittableRandom(1);
    for (int e = 0; e < matrix.values().length; e++) {
      matrix.values()[e] = (float) random.nextGaussian();
    }
    return matrix;
  }
}
