package io.tvs.io.result;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.ScratchFolder;
import io.tvs.io.source.Words;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.exc.JacksonIOException;

/**
 * Files that appear whole or not at all. They are written to a hidden folder and renamed into place
 * by {@link #commit}, so a run that fails or is interrupted leaves earlier results as they were.
 */
public final class OutputFolder implements Closeable {

  private final Path folder;
  private final String kind;
  private final List<String> names = new ArrayList<>();

  private @Nullable ScratchFolder staging;
  private boolean closed;

  private OutputFolder(Path folder, String kind) {
    this.folder = folder;
    this.kind = kind;
  }

  /**
   * Checks, without writing, that a folder can take the results of one kind of run.
   *
   * @param kind what makes the files, such as "cluster"; only its own earlier files are replaced
   * @param expected the names that will be written
   */
  public static OutputFolder open(Path folder, String kind, List<String> expected)
      throws IOException {
    OutputFolder output = new OutputFolder(folder.toAbsolutePath().normalize(), kind);
    Path nearest = output.nearestExisting();
    if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
      throw new InputException(
          "cannot write to " + folder + ": " + nearest + " is not a writable folder");
    }
    output.requireOwn(expected);

    return output;
  }

  /** Refuses the folder if a commit would replace or remove a file that this run reads. */
  public void spare(Path input) throws IOException {
    for (String name : Manifest.read(folder).files().keySet()) {
      if (Files.exists(input)
          && Files.exists(folder.resolve(name))
          && Files.isSameFile(input, folder.resolve(name))) {
        throw new InputException(
            Message.of(
                input
                    + " is an input of this run, and its results would replace it; choose another ",
                Setting.OUT));
      }
    }
  }

  /** Writes a UTF-8 file. */
  public void write(String name, Content<Writer> content) throws IOException {
    try (Writer out = Files.newBufferedWriter(stage(name))) {
      content.writeTo(out);
    } catch (IOException | UncheckedIOException | JacksonIOException e) {
      throw unwritable(name, e);
    }
  }

  /** Writes a binary file. */
  public void writeBytes(String name, Content<OutputStream> content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(stage(name)))) {
      content.writeTo(out);
    } catch (IOException | UncheckedIOException e) {
      throw unwritable(name, e);
    }
  }

  /**
   * Moves the files into place, and removes those of the earlier run that this one did not write.
   */
  public synchronized void commit() throws IOException {

    List<String> stale = new ArrayList<>(requireOwn(names));
    stale.removeAll(names);
    Map<String, String> checksums = new LinkedHashMap<>();
    for (String name : names) {
      checksums.put(name, Manifest.checksum(Objects.requireNonNull(staging).path().resolve(name)));
    }
    write(
        Manifest.NAME,
        out -> out.write(String.join("\n", new Manifest(kind, checksums).lines()) + "\n"));
    ScratchFolder from = Objects.requireNonNull(staging);
    Collections.reverse(names);
    // The shutdown hook waits for this lock, so an interrupt cannot leave a mix of two runs.
    synchronized (from) {
      if (!Files.exists(from.path())) {
        throw new IOException("the run was interrupted");
      }
      Files.createDirectories(folder);
      for (String name : stale) {
        Files.deleteIfExists(folder.resolve(name));
      }
      for (String name : names) {
        Files.move(from.path().resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }

  /** Discards whatever was not committed. */
  @Override
  public synchronized void close() {
    closed = true;
    if (staging != null) {
      staging.close();
    }
  }

  private IOException unwritable(String name, Exception failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return new IOException(
        folder.resolve(name)
            + " cannot be written ("
            + cause.getMessage()
            + "); free some space, or choose another folder",
        failure);
  }

  private synchronized Path stage(String name) throws IOException {
    if (closed) {
      throw new IOException("the output folder is closed");
    }
    if (staging == null) {
      staging = new ScratchFolder(nearestExisting());
    }
    names.add(name);
    return staging.path().resolve(name);
  }

  /**
   * Returns the files of the earlier run, unless writing {@code wanted} would lose the user's work.
   */
  private Set<String> requireOwn(List<String> wanted) throws IOException {
    Manifest last = Manifest.read(folder);
    if (!last.kind().isEmpty() && !last.kind().equals(kind)) {
      throw new InputException(
          Message.of(
              folder
                  + " holds the results of tvs "
                  + Words.shorten(last.kind())
                  + "; choose another ",
              Setting.OUT));
    }
    Set<String> own = last.files().keySet();
    for (String name : own) {
      if (last.wasEdited(folder, name)) {
        throw new InputException(
            Message.of(
                folder.resolve(name)
                    + " has changed since tvs wrote it, so it is not replaced; move it, or choose"
                    + " another ",
                Setting.OUT));
      }
    }
    for (String name : wanted) {
      if (!own.contains(name) && Files.exists(folder.resolve(name))) {
        throw new InputException(
            Message.of(
                folder.resolve(name)
                    + " was not written by tvs "
                    + kind
                    + ", so it is not replaced; choose another ",
                Setting.OUT));
      }
    }
    return own;
  }

  private Path nearestExisting() {
    Path path = folder;
    while (!Files.exists(path)) {
      path = Objects.requireNonNull(path.getParent());
    }
    return path;
  }

  /** Writes the body of one file. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }
}
