package io.tvs.io.source;

import io.tvs.api.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The lines of a text, numbered, and refused if one is longer than any real line. */
public final class Lines {
  private final Reader reader;
  private final char[] buffer = new char[1 << 16];
  private int at;
  private int end;
  private long number;
  private boolean afterReturn;

  public Lines(Reader reader) {
    this.reader = reader;
  }

  /** Returns the number of the last line read, from 1. */
  public long number() {
    return number;
  }

  public InputException refusal(String problem) {
    return new InputException("line " + number + ": " + problem);
  }

  /** Returns the next line without its ending, or null at the end of the text. */
  public @Nullable String next() throws IOException {
    StringBuilder line = new StringBuilder();
    while (fill()) {
      int from = at;
      while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      line.append(buffer, from, at - from);
      if (at < end) {
        afterReturn = buffer[at++] == '\r';
        number++;
        return line.toString();
      }
      if (line.length() > Limits.CELL_CHARS) {
        throw new InputException(
            "line " + (number + 1) + " is over the limit of " + Limits.CELL_CHARS + " characters");
      }
    }
    number += line.isEmpty() ? 0 : 1;
    return line.isEmpty() ? null : line.toString();
  }

  /** Returns the next line that is neither blank nor a comment, without the spaces around it. */
  public @Nullable String nextContent(char comment) throws IOException {
    for (String line = next(); line != null; line = next()) {
      String content = line.strip();
      if (!content.isEmpty() && content.charAt(0) != comment) {
        return content;
      }
    }
    return null;
  }

  /**
   * Splits the next line that is neither blank nor a comment at its spaces. Returns false at the
   * end.
   */
  public boolean nextWords(char comment, Row into) throws IOException {
    while (fill()) {
      int stop = at;
      while (stop < end && buffer[stop] != '\n' && buffer[stop] != '\r') {
        stop++;
      }
      if (stop < end) {
        // A line that lies whole in the buffer is split in place, since there may be a billion.
        split(buffer, at, stop, ++number, into);
        afterReturn = buffer[stop] == '\r';
        at = stop + 1;
      } else {
        char[] line = Objects.requireNonNull(next()).toCharArray();
        split(line, 0, line.length, number, into);
      }
      if (into.size() > 0 && !into.startsWith(comment)) {
        return true;
      }
    }
    return false;
  }

  private static void split(char[] chars, int start, int stop, long line, Row into) {
    into.reset(line);
    for (int from = start, to = start; from < stop; from = ++to) {
      while (to < stop && chars[to] > ' ') {
        to++;
      }
      if (to > from) {
        into.add(chars, from, to - from);
      }
    }
  }

  /** Returns the remaining lines as rows, split at tabs. Quotes count only around a whole cell. */
  public RowReader tabbed() {
    Row row = new Row();
    return () -> {
      String line = next();
      if (line == null) {
        return null;
      }
      row.reset(number);
      char[] chars = line.toCharArray();
      for (int from = 0, to; from <= chars.length; from = to + 1) {
        to = line.indexOf('\t', from);
        to = to < 0 ? chars.length : to;
        int quotes = to - from > 1 && chars[from] == '"' && chars[to - 1] == '"' ? 1 : 0;
        row.add(chars, from + quotes, to - from - 2 * quotes);
      }
      return row;
    };
  }

  private boolean fill() throws IOException {
    while (true) {
      if (at == end) {
        at = 0;
        end = Math.max(0, reader.read(buffer));
        if (end == 0) {
          return false;
        }
      }
      boolean skip = afterReturn && buffer[at] == '\n';
      afterReturn = false;
      if (!skip) {
        return true;
      }
      at++;
    }
  }
}
