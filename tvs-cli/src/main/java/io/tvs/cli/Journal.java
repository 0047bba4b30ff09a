package io.tvs.cli;

import io.tvs.api.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finished runs, each added to a file at once, so that an interrupted study goes on where it was.
 */
final class Journal implements Closeable {
  private final Map<String, List<String>> done = new HashMap<>();
  private final FileChannel file;

  /**
   * Opens or starts a journal, and refuses one made under another {@code stamp} or in use by
   * another run. A line is a key, and then what the pattern {@code cells} matches, with tabs
   * between.
   */
  Journal(Path path, String stamp, String cells) throws IOException {
    file =
        FileChannel.open(
            path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    try {
      if (file.tryLock() == null) {
        throw new InputException(path + " is in use by another run");
      }
      String text =
          new String(
              java.nio.channels.Channels.newInputStream(file).readAllBytes(),
              StandardCharsets.ISO_8859_1);
      if (!text.isEmpty() && !text.startsWith(stamp + "\n")) {
        throw new InputException(path + " was not made by " + stamp + "; choose another --out");
      }
      // A line that an interruption cut short has no ending.
      String whole = text.substring(0, text.lastIndexOf('\n') + 1);
      whole
          .lines()
          .skip(1)
          .forEach(
              line -> {
                if (!line.matches("[^\t]+\t" + cells)) {
                  throw new InputException(path + " is damaged at '" + line + "'");
                }
                List<String> parts = List.of(line.split("\t", -1));
                done.put(parts.get(0), parts.subList(1, parts.size()));
              });
      file.truncate(whole.length());
      if (text.isEmpty()) {
        append(stamp);
      }
    } catch (InputException | IOException e) {
      file.close();
      throw e;
    }
  }

  /** Returns the cells of a run, if it is finished. */
  synchronized Optional<List<String>> find(String key) {
    return Optional.ofNullable(done.get(key));
  }

  synchronized void add(String key, List<String> cells) throws IOException {
    append(key + "\t" + String.join("\t", cells));
    done.put(key, cells);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void append(String line) throws IOException {
    ByteBuffer bytes = StandardCharsets.ISO_8859_1.encode(line + "\n");
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }
}
