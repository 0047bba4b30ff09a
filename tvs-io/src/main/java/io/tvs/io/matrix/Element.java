package io.tvs.io.matrix;

import java.nio.ByteBuffer;

/** The number types of a binary matrix, by their NumPy codes. */
public enum Element {
  FLOAT64("f8"),
  FLOAT32("f4"),
  FLOAT16("f2"),
  INT64("i8"),
  INT32("i4"),
  INT16("i2"),
  INT8("i1"),
  UINT64("u8"),
  UINT32("u4"),
  UINT16("u2"),
  UINT8("u1"),
  BOOLEAN("b1");

  public final String code;
  public final int bytes;

  Element(String code) {
    this.code = code;
    this.bytes = code.charAt(1) - '0';
  }

  public double read(ByteBuffer buffer, int index) {
    int at = index * bytes;
    return switch (this) {
      case FLOAT64 -> buffer.getDouble(at);
      case FLOAT32 -> buffer.getFloat(at);
      case FLOAT16 -> half(buffer.getShort(at));
      case INT64 -> (double) buffer.getLong(at);
      case INT32 -> buffer.getInt(at);
      case INT16 -> buffer.getShort(at);
      case INT8 -> buffer.get(at);
      case UINT64 -> (double) buffer.getLong(at) + (buffer.getLong(at) < 0 ? 0x1p64 : 0);
      case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case UINT16 -> Short.toUnsignedInt(buffer.getShort(at));
      case UINT8, BOOLEAN -> Byte.toUnsignedInt(buffer.get(at));
    };
  }

  /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    return bits < 0 ? -size : size;
  }
}
