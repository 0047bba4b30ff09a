package io.tvs.io.source;

import io.tvs.api.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * Room on disk for what the heap cannot hold. It is deleted when closed or when the process ends,
 * and on POSIX systems has no name from the start, so not even a killed process leaves it behind.
 */
public final class TemporaryFile implements Closeable {
  private final FileChannel channel;

  public TemporaryFile() throws IOException {
    try {
      channel =
          FileChannel.open(
              Files.createTempFile("tvs-", ".matrix"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw noRoom(e);
    }
  }

  static InputException noRoom(IOException cause) {
    return new InputException(
        "a temporary file cannot be written in "
            + System.getProperty("java.io.tmpdir")
            + " ("
            + cause.getMessage()
            + "); free some space, or name another folder with -Djava.io.tmpdir=DIR (in"
            + " TVS_JAVA_OPTS on the command line)",
        cause);
  }

  public FileChannel channel() {
    return channel;
  }

  /** Appends what remains of a buffer. */
  public void write(ByteBuffer buffer) {
    try {
      while (buffer.hasRemaining()) {
        channel.write(buffer);
      }
    } catch (IOException e) {
      throw noRoom(e);
    }
  }

  /** Deletes the file. A mapping of it stays valid. */
  @Override
  public void close() throws IOException {
    channel.close();
  }
}
