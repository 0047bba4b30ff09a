package io.tvs.cli;

import io.tvs.api.ProgressListener;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** A one-line progress bar, drawn only on a terminal. */
final class Terminal implements ProgressListener, AutoCloseable {
  private static final int WIDTH = 30;
  private static final long REDRAW_NANOS = 100_000_000;

  /** Spaces, since older Windows consoles print an escape code as it stands. */
  private static final String CLEAR_LINE = "\r" + " ".repeat(2 * WIDTH + 10) + "\r";

  private final PrintWriter err;
  private final boolean interactive;
  private String stage = "";
  private long drawn;

  /**
   * Java cannot tell whether standard error is a terminal, so the launcher says. The one for
   * Windows cannot tell either, and goes by the console.
   */
  Terminal(PrintWriter err) {
    this(
        err,
        Boolean.getBoolean("tvs.terminal")
            || ("console".equals(System.getProperty("tvs.terminal")) && hasConsole()));
  }

  Terminal(PrintWriter err, boolean interactive) {
    this.err = err;
    this.interactive = interactive;
  }

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is newer than Java 17.
  private static boolean hasConsole() {
    return System.console() != null;
  }

  /** Returns text without the control characters by which a name could drive the terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\n]]", "?");
  }

  static void note(PrintWriter err, List<String> notes) {
    notes.forEach(note -> err.println("note: " + printable(note)));
  }

  static void warn(PrintWriter err, List<String> warnings) {
    warnings.forEach(warning -> err.println("warning: " + printable(warning)));
  }

  @Override
  public void onProgress(String name, int done, int total) {
    long now = System.nanoTime();
    if (interactive && (!name.equals(stage) || now - drawn > REDRAW_NANOS)) {
      stage = name;
      drawn = now;
      int filled = (int) Math.min(WIDTH, (long) WIDTH * done / Math.max(1, total));
      err.print(
          CLEAR_LINE
              + String.format(
                  Locale.ROOT,
                  "%-12s [%s%s] %d/%d",
                  name,
                  "#".repeat(filled),
                  " ".repeat(WIDTH - filled),
                  done,
                  total));
      err.flush();
    }
  }

  @Override
  public void close() {
    if (!stage.isEmpty()) {
      err.print(CLEAR_LINE);
      err.flush();
    }
  }
}
