package io.tvs.io.source;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A private folder that is deleted on closing. Its owner holds a lock on a file in it, which the
 * system frees when a process dies, so the next one made beside it can clear what a killed run
 * left.
 */
public final class ScratchFolder implements Closeable {
  private static final String PREFIX = ".tvs-";
  private static final String LOCK = "lock";
  private static final String FILES = "files";

  /** An owner takes its lock within this time of making its folder, unless it has died. */
  private static final Duration TIME_TO_LOCK = Duration.ofSeconds(10);

  /** The names of this process's folders: opening a lock file again would free its lock. */
  private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

  private final String name = PREFIX + Long.toHexString(new SplittableRandom().nextLong());
  private final Path root;
  private final FileChannel lock;

  /** Files.createTempDirectory would start a secure generator, a fiftieth of a short run. */
  public ScratchFolder(Path parent) throws IOException {
    root = parent.resolve(name);
    OWN.add(name);
    if (parent.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectory(
          root, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectory(root);
    }
    Files.createDirectory(path());
    lock =
        FileChannel.open(
            root.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      var unused = lock.lock();
      // An empty lock file is one that its owner has yet to lock.
      lock.write(ByteBuffer.allocate(1));
    } catch (IOException e) {
      // This file system has no locks, so no other run will clear the folder.
    }
    clearAbandoned(parent);
  }

  /**
   * Runs {@code work} on a folder in the system's temporary one, which an interrupt deletes too.
   */
  public static <T> T temporary(Source.FileReader<T> work) throws IOException {
    ScratchFolder folder;
    try {
      folder = new ScratchFolder(Path.of(System.getProperty("java.io.tmpdir")));
    } catch (IOException e) {
      throw TemporaryFile.noRoom(e);
    }
    Thread hook = new Thread(folder::close);
    Runtime.getRuntime().addShutdownHook(hook);
    try (folder) {
      return work.read(folder.path());
    } finally {
      unhook(hook);
    }
  }

  /** Removes a shutdown hook, unless it is running already. */
  public static void unhook(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is already stopping, and the hook has nothing left to do.
    }
  }

  public Path path() {
    return root.resolve(FILES);
  }

  @Override
  public synchronized void close() {
    try {
      lock.close();
      delete(root);
    } catch (IOException | UncheckedIOException e) {
      // Windows refuses a file that is still mapped. The lock file then stays, for a later run.
    }
    OWN.remove(name);
  }

  private void clearAbandoned(Path parent) {
    try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, PREFIX + "*")) {
      for (Path other : others) {
        try {
          if (isAbandoned(other)) {
            delete(other);
          }
        } catch (IOException | UncheckedIOException e) {
          // It is not a scratch folder, or another run is clearing it.
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // A folder that may be written but not listed cannot be cleared.
    }
  }

  private boolean isAbandoned(Path other) throws IOException {
    String own = String.valueOf(other.getFileName());
    if (OWN.contains(own)
        || !own.substring(PREFIX.length()).matches("[0-9a-f]+")
        || !Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
        || !Files.getOwner(other).equals(Files.getOwner(root))) {
      return false;
    }
    boolean old =
        Files.getLastModifiedTime(other).toInstant().plus(TIME_TO_LOCK).isBefore(Instant.now());
    if (!Files.exists(other.resolve(LOCK))) {
      return old && holdsNoFile(other);
    }
    synchronized (OWN) {
      try (FileChannel file = FileChannel.open(other.resolve(LOCK), StandardOpenOption.WRITE)) {
        return (file.size() == 1 || old) && file.tryLock() != null;
      }
    }
  }

  private static boolean holdsNoFile(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.allMatch(Files::isDirectory);
    }
  }

  /** The lock file goes last, so a folder that is only partly deleted can still be cleared. */
  private static void delete(Path root) throws IOException {
    if (Files.exists(root.resolve(FILES))) {
      try (Stream<Path> all = Files.walk(root.resolve(FILES))) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
    Files.deleteIfExists(root.resolve(LOCK));
    Files.deleteIfExists(root);
  }
}
