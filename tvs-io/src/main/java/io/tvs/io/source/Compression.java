package io.tvs.io.source;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.tukaani.xz.XZInputStream;

/**
 * The compressed streams that are read, told by their first bytes. A library loads only when it is
 * needed.
 */
enum Compression {
  GZIP("\u001f\u008b.*"),
  BZIP2("BZh[1-9](1AY&SY|\u0017rE8P).*"),
  XZ("\u00fd7zXZ\0.*"),
  ZSTD("\\(\u00b5/\u00fd.*");

  private static final int BUFFER_BYTES = 1 << 16;

  /** More than the largest preset of xz needs, and far less than a forged header may claim. */
  private static final int XZ_KILOBYTES = 1 << 18;

  private final String magic;

  Compression(String magic) {
    this.magic = magic;
  }

  static Optional<Compression> of(String head) {
    String start = head.substring(0, Math.min(12, head.length()));
    return Stream.of(values()).filter(kind -> start.matches("(?s)" + kind.magic)).findFirst();
  }

  /** Returns the unpacked stream, which stops as soon as it has outgrown the limit for its file. */
  InputStream open(InputStream raw, long storedBytes) throws IOException {
    InputStream unpacked =
        this == GZIP
            ? new GZIPInputStream(raw, BUFFER_BYTES)
            : Libraries.open(this, new BufferedInputStream(raw, BUFFER_BYTES));
    return new BufferedInputStream(
        new FilterInputStream(unpacked) {
          private double total;

          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            total += Math.max(0, count);
            Limits.requireExpansion(total, storedBytes);
            return count;
          }
        },
        BUFFER_BYTES);
  }

  private static final class Libraries {
    static InputStream open(Compression kind, InputStream in) throws IOException {
      return switch (kind) {
        case BZIP2 ->
            new org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream(in, true);
        case XZ -> new XZInputStream(in, XZ_KILOBYTES);
        default -> new com.github.luben.zstd.ZstdInputStream(in);
      };
    }
  }
}
