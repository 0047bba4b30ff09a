package io.tvs.cli.reproduce;

import io.tvs.api.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Finished replicates, each added to a file at once, so that an interrupted experiment goes on
 * where it was.
 */
public final class Journal implements Closeable {
  private final Map<String, double[]> done = new HashMap<>();
  private final FileChannel file;

  /**
   * Opens or starts a journal, and refuses one made under another {@code stamp} or in use by
   * another run.
   */
  public Journal(Path path, String stamp) throws IOException {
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
                if (!line.matches("[^\t]+(\t[01]\\.\\d+){2}")) {
                  throw new InputException(path + " is damaged at '" + line + "'");
                }
                String[] cells = line.split("\t", -1);
                done.put(
                    cells[0],
                    new double[] {Double.parseDouble(cells[1]), Double.parseDouble(cells[2])});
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

  /** Returns a replicate's two accuracies, if it is finished. */
  public synchronized Optional<double[]> find(Trial trial, int replicate) {
    return Optional.ofNullable(done.get(trial.key() + "|" + replicate));
  }

  public synchronized void add(Trial trial, int replicate, double[] scores) throws IOException {
    append(trial.key() + "|" + replicate + "\t" + scores[0] + "\t" + scores[1]);
    done.put(trial.key() + "|" + replicate, scores);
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
