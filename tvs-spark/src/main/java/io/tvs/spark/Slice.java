package io.tvs.spark;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.Serializable;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file that one task reads: from after the first line break at or past byte
 * {@code from}, to the one at or past {@code to}.
 */
final class Slice implements Serializable {
  private static final long serialVersionUID = 1;

  private final String file;
  private final String name;
  private final long from;
  private final long to;

  private Slice(String file, String name, long from, long to) {
    this.file = file;
    this.name = name;
    this.from = from;
    this.to = to;
  }

  /** Cuts a file into slices of some size. A compressed file is one slice. */
  static List<Slice> of(FileStatus file, String name, long bytes, Configuration hadoop) {
    long count = codec(file.getPath(), hadoop) == null ? (file.getLen() - 1) / bytes + 1 : 1;
    return LongStream.range(0, count)
        .mapToObj(
            s ->
                new Slice(
                    file.getPath().toUri().toString(),
                    name,
                    s * bytes,
                    s == count - 1 ? Long.MAX_VALUE : (s + 1) * bytes))
        .toList();
  }

  String name() {
    return name;
  }

  boolean isFirst() {
    return from == 0;
  }

  boolean isLast() {
    return to == Long.MAX_VALUE;
  }

  /** Returns the slice that is all of this one's file. */
  Slice whole() {
    return new Slice(file, name, 0, Long.MAX_VALUE);
  }

  long countLines(Configuration hadoop) throws IOException {
    long lines = 0;
    try (InputStream in = bytes(hadoop)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int at = 0; at < count; at++) {
          lines += buffer[at] == '\n' ? 1 : 0;
        }
      }
    }
    return lines;
  }

  /** Opens the lines as UTF-8. A byte that is not is an error, never a replacement mark. */
  Reader open(Configuration hadoop) throws IOException {
    PushbackReader text =
        new PushbackReader(
            new InputStreamReader(bytes(hadoop), StandardCharsets.UTF_8.newDecoder()));
    try {
      int first = text.read();
      if (first >= 0 && first != '\ufeff') {
        text.unread(first);
      }
      return text;
    } catch (IOException e) {
      text.close();
      throw e;
    }
  }

  private InputStream bytes(Configuration hadoop) throws IOException {
    Path path = new Path(URI.create(file));
    CompressionCodec codec = codec(path, hadoop);
    FSDataInputStream in = Storage.open(path, hadoop);
    if (codec != null) {
      return codec.createInputStream(in);
    }
    long end = isLast() ? to : afterLine(in, to);
    long start = isFirst() ? 0 : afterLine(in, from);
    in.seek(start);
    return new FilterInputStream(in) {
      private long left = end - start;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = left == 0 ? -1 : super.read(into, offset, (int) Math.min(length, left));
        left -= Math.max(0, count);
        return count;
      }
    };
  }

  /**
   * Returns the place after the first line break at or after {@code place}, or the end of the file.
   */
  private static long afterLine(FSDataInputStream in, long place) throws IOException {
    in.seek(place);
    InputStream buffered = new BufferedInputStream(in);
    long at = place;
    for (int next = buffered.read(); next >= 0; next = next == '\n' ? -1 : buffered.read()) {
      at++;
    }
    return at;
  }

  private static @Nullable CompressionCodec codec(Path file, Configuration hadoop) {
    return new CompressionCodecFactory(hadoop)
        .getCodec(new Path(null, null, file.getName().toLowerCase(Locale.ROOT)));
  }
}
