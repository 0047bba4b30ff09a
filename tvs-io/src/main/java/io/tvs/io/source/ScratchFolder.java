package io.tvs.io.source;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** A private folder that is deleted on closing, or when the process is interrupted. */
public final class ScratchFolder implements Closeable {
  private final Path path;
  private final Thread hook = new Thread(this::delete);

  public ScratchFolder(Path parent) throws IOException {
    path = Files.createTempDirectory(parent, ".tvs-");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Runs {@code work} on a folder in the system's temporary one. */
  public static <T> T temporary(Source.FileReader<T> work) throws IOException {
    ScratchFolder folder;
    try {
      folder = new ScratchFolder(Path.of(System.getProperty("java.io.tmpdir")));
    } catch (IOException e) {
      throw TemporaryFile.noRoom(e);
    }
    try (folder) {
      return work.read(folder.path());
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is already stopping, and the hook has nothing left to do.
    }
  }

  /** Whoever holds this object's lock keeps the folder, even from an interrupt. */
  private synchronized void delete() {
    FileUtils.deleteQuietly(path.toFile());
  }
}
