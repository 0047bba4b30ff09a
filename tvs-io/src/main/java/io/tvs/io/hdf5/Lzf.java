package io.tvs.io.hdf5;

import io.jhdf.filter.Filter;
import java.util.Arrays;

/**
 * The LZF filter of h5py. jHDF's own needs the unpacked size, which h5py leaves out for arrays of
 * strings.
 */
final class Lzf implements Filter {
  /** A control byte below this starts a run of literal bytes; any other, a copy of earlier ones. */
  private static final int LITERALS = 32;

  @Override
  public int getId() {
    return 32000;
  }

  @Override
  public String getName() {
    return "lzf";
  }

  @Override
  public byte[] decode(byte[] packed, int[] settings) {
    // A chunk that would not shrink is stored as it is.
    if (settings.length > 2 && settings[2] == packed.length) {
      return packed;
    }
    byte[] out = new byte[2 * packed.length];
    int size = 0;
    for (int at = 0; at < packed.length; ) {
      int control = packed[at++] & 255;
      int length =
          control < LITERALS
              ? control + 1
              : 2 + (control >> 5) + (control >> 5 == 7 ? packed[at++] & 255 : 0);
      if (size + length > out.length) {
        out = Arrays.copyOf(out, 2 * (size + length));
      }
      if (control < LITERALS) {
        System.arraycopy(packed, at, out, size, length);
        at += length;
      } else {
        int back = ((control & 31) << 8 | (packed[at++] & 255)) + 1;
        for (int b = size; b < size + length; b++) {
          out[b] = out[b - back];
        }
      }
      size += length;
    }
    return Arrays.copyOf(out, size);
  }
}
