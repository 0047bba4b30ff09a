package io.tvs.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.regex.Pattern;

/**
 * Rewrites the \" of R's write.table as the "" of CSV. A backslash that ends a cell stays as it is.
 */
final class BackslashQuotes extends Reader {
  private final PushbackReader in;
  private final char delimiter;

  BackslashQuotes(Reader in, char delimiter) {
    this.in = new PushbackReader(new BufferedReader(in), 2);
    this.delimiter = delimiter;
  }

  static boolean areIn(String head, char delimiter) {
    return head.contains("\\\"")
        && Pattern.compile(
                "\\\\\"(?![\r\n]|$|"
                    + Pattern.quote(String.valueOf(delimiter))
                    + "|\"[^\r\n"
                    + delimiter
                    + "])")
            .matcher(head)
            .find();
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    for (int count = 0; count < length; count++) {
      int next = in.read();
      if (next < 0) {
        return count == 0 ? -1 : count;
      }
      into[offset + count] = next == '\\' && escapes() ? '"' : (char) next;
    }
    return length;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean escapes() throws IOException {
    int first = in.read();
    int second = first == '"' ? in.read() : -1;
    for (int back : new int[] {second, first}) {
      if (back >= 0) {
        in.unread(back);
      }
    }
    return second >= 0
        && second != '\r'
        && second != '\n'
        && (second != delimiter || delimiter == ' ');
  }
}
