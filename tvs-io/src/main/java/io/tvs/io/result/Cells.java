package io.tvs.io.result;

/** Chooses the precision with which a number in the data's own units is written to CSV. */
public final class Cells {
  private Cells() {}

  /** Six digits would hide a difference that rides on a large offset. NaN is an empty cell. */
  public static Object of(double value) {
    boolean ordinary = value == 0 || (Math.abs(value) < 1e3 && Math.abs(value) > 1e-30);
    return Double.isNaN(value) ? "" : ordinary ? (Object) (float) value : (Object) value;
  }
}
