package io.tvs.io.source;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.input.ProxyInputStream;

/** Compressed streams, told by their first bytes. */
final class Compression {
  /** The marks of other formats are so short that a table may start with one. */
  private static final Set<String> FORMATS =
      Set.of(
          CompressorStreamFactory.GZIP,
          CompressorStreamFactory.BZIP2,
          CompressorStreamFactory.XZ,
          CompressorStreamFactory.ZSTANDARD);

  private static final int BUFFER_BYTES = 1 << 16;

  /** More than the largest preset of xz needs, and far less than a forged header may claim. */
  private static final int MEMORY_KILOBYTES = 1 << 18;

  private Compression() {}

  static Optional<String> of(byte[] head) {
    try {
      return Optional.of(CompressorStreamFactory.detect(new ByteArrayInputStream(head)))
          .filter(FORMATS::contains);
    } catch (CompressorException plain) {
      return Optional.empty();
    }
  }

  /** Returns the unpacked stream, which stops as soon as it has outgrown the limit for its file. */
  static InputStream open(String format, InputStream raw, long storedBytes) throws IOException {
    InputStream unpacked =
        new CompressorStreamFactory(true, MEMORY_KILOBYTES)
            .createCompressorInputStream(format, new BufferedInputStream(raw, BUFFER_BYTES));
    return new BufferedInputStream(
        new ProxyInputStream(unpacked) {
          private double total;

          @Override
          protected void afterRead(int count) {
            total += Math.max(0, count);
            Limits.requireExpansion(total, storedBytes);
          }
        },
        BUFFER_BYTES);
  }
}
