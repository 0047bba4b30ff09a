package io.tvs.numerics.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Tiles of four rows by two vectors. Twelve sums would fit in the sixteen registers of AVX2, but
 * the JIT then spills some, and eight are a third faster. The sums are spelt out because the JIT
 * keeps only locals in registers.
 */
final class VectorTiles {
  private VectorTiles() {}

  /** An x86 without 256-bit integer vectors may lack fused multiply-add, which is then emulated. */
  static boolean worthwhile() {
    return System.getProperty("os.arch").equals("aarch64")
        || FloatVector.SPECIES_PREFERRED.vectorBitSize() >= 256;
  }

  /** Double tiles. */
  static final class Doubles extends BlockedProduct.Doubles {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    Doubles() {
      super(2 * LANES);
    }

    @Override
    void tile(
        double[] a,
        int aStart,
        int aStride,
        int rows,
        double[] panel,
        int depth,
        double[] c,
        int cStart,
        int cStride) {
      int a1 = aStart + Math.min(1, rows - 1) * aStride;
      int a2 = aStart + Math.min(2, rows - 1) * aStride;
      int a3 = aStart + Math.min(3, rows - 1) * aStride;
      DoubleVector left0 = DoubleVector.fromArray(SPECIES, c, cStart);
      DoubleVector right0 = DoubleVector.fromArray(SPECIES, c, cStart + LANES);
      DoubleVector left1 = DoubleVector.fromArray(SPECIES, c, cStart + cStride);
      DoubleVector right1 = DoubleVector.fromArray(SPECIES, c, cStart + cStride + LANES);
      DoubleVector left2 = DoubleVector.fromArray(SPECIES, c, cStart + 2 * cStride);
      DoubleVector right2 = DoubleVector.fromArray(SPECIES, c, cStart + 2 * cStride + LANES);
      DoubleVector left3 = DoubleVector.fromArray(SPECIES, c, cStart + 3 * cStride);
      DoubleVector right3 = DoubleVector.fromArray(SPECIES, c, cStart + 3 * cStride + LANES);
      for (int k = 0; k < depth; k++) {
        DoubleVector left = DoubleVector.fromArray(SPECIES, panel, 2 * LANES * k);
        DoubleVector right = DoubleVector.fromArray(SPECIES, panel, 2 * LANES * k + LANES);
        DoubleVector x = DoubleVector.broadcast(SPECIES, a[aStart + k]);
        left0 = x.fma(left, left0);
        right0 = x.fma(right, right0);
        x = DoubleVector.broadcast(SPECIES, a[a1 + k]);
        left1 = x.fma(left, left1);
        right1 = x.fma(right, right1);
        x = DoubleVector.broadcast(SPECIES, a[a2 + k]);
        left2 = x.fma(left, left2);
        right2 = x.fma(right, right2);
        x = DoubleVector.broadcast(SPECIES, a[a3 + k]);
        left3 = x.fma(left, left3);
        right3 = x.fma(right, right3);
      }
      left0.intoArray(c, cStart);
      right0.intoArray(c, cStart + LANES);
      left1.intoArray(c, cStart + cStride);
      right1.intoArray(c, cStart + cStride + LANES);
      left2.intoArray(c, cStart + 2 * cStride);
      right2.intoArray(c, cStart + 2 * cStride + LANES);
      left3.intoArray(c, cStart + 3 * cStride);
      right3.intoArray(c, cStart + 3 * cStride + LANES);
    }
  }

  /** Float tiles. */
  static final class Floats extends BlockedProduct.Floats {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    Floats() {
      super(2 * LANES);
    }

    @Override
    void tile(
        float[] a,
        int aStart,
        int aStride,
        int rows,
        float[] panel,
        int depth,
        float[] c,
        int cStart,
        int cStride) {
      int a1 = aStart + Math.min(1, rows - 1) * aStride;
      int a2 = aStart + Math.min(2, rows - 1) * aStride;
      int a3 = aStart + Math.min(3, rows - 1) * aStride;
      FloatVector left0 = FloatVector.fromArray(SPECIES, c, cStart);
      FloatVector right0 = FloatVector.fromArray(SPECIES, c, cStart + LANES);
      FloatVector left1 = FloatVector.fromArray(SPECIES, c, cStart + cStride);
      FloatVector right1 = FloatVector.fromArray(SPECIES, c, cStart + cStride + LANES);
      FloatVector left2 = FloatVector.fromArray(SPECIES, c, cStart + 2 * cStride);
      FloatVector right2 = FloatVector.fromArray(SPECIES, c, cStart + 2 * cStride + LANES);
      FloatVector left3 = FloatVector.fromArray(SPECIES, c, cStart + 3 * cStride);
      FloatVector right3 = FloatVector.fromArray(SPECIES, c, cStart + 3 * cStride + LANES);
      for (int k = 0; k < depth; k++) {
        FloatVector left = FloatVector.fromArray(SPECIES, panel, 2 * LANES * k);
        FloatVector right = FloatVector.fromArray(SPECIES, panel, 2 * LANES * k + LANES);
        FloatVector x = FloatVector.broadcast(SPECIES, a[aStart + k]);
        left0 = x.fma(left, left0);
        right0 = x.fma(right, right0);
        x = FloatVector.broadcast(SPECIES, a[a1 + k]);
        left1 = x.fma(left, left1);
        right1 = x.fma(right, right1);
        x = FloatVector.broadcast(SPECIES, a[a2 + k]);
        left2 = x.fma(left, left2);
        right2 = x.fma(right, right2);
        x = FloatVector.broadcast(SPECIES, a[a3 + k]);
        left3 = x.fma(left, left3);
        right3 = x.fma(right, right3);
      }
      left0.intoArray(c, cStart);
      right0.intoArray(c, cStart + LANES);
      left1.intoArray(c, cStart + cStride);
      right1.intoArray(c, cStart + cStride + LANES);
      left2.intoArray(c, cStart + 2 * cStride);
      right2.intoArray(c, cStart + 2 * cStride + LANES);
      left3.intoArray(c, cStart + 3 * cStride);
      right3.intoArray(c, cStart + 3 * cStride + LANES);
    }
  }
}
