package io.tvs.io.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells running text from tables, records and sequences. */
public final class Prose {
  /** The start of a file shows what it is. */
  private static final int SAMPLED_CHARS = 4096;

  /** Two lines may have as many delimiters by chance. */
  private static final int LEAST_TABLE_LINES = 3;

  /** Longer runs of Latin letters are DNA, or encoded data. Other scripts may use no spaces. */
  private static final Pattern WORD =
      Pattern.compile("(?<![A-Za-z])[A-Za-z]{1,40}(?![A-Za-z])|[\\p{L}\\p{M}&&[^A-Za-z]]+");

  /** Prose has a space after its punctuation. */
  private static final List<Pattern> DELIMITERS =
      Stream.of("(?<=\\S)\t", ",(?! |$)", ";(?! |$)", "\\|").map(Pattern::compile).toList();

  private static final Pattern JSON = Pattern.compile("[\\s\\[]*\\{\\s*\"");

  private Prose() {}

  /** Returns whether a text is mostly words, and is neither a table nor JSON. A blank one is. */
  public static boolean is(String text) {
    String head = text.substring(0, Math.min(SAMPLED_CHARS, text.length()));
    int inWords = WORD.matcher(head).results().mapToInt(word -> word.end() - word.start()).sum();
    return 2L * inWords >= head.chars().filter(c -> !Character.isWhitespace(c)).count()
        && !JSON.matcher(head).lookingAt()
        && !isTable(head.substring(0, head.lastIndexOf('\n') + 1));
  }

  private static boolean isTable(String head) {
    List<String> lines =
        head.lines().filter(line -> !line.isBlank() && !line.startsWith("#")).toList();
    return lines.size() >= LEAST_TABLE_LINES
        && DELIMITERS.stream()
            .anyMatch(
                delimiter -> {
                  long first = delimiter.matcher(lines.get(0)).results().count();
                  return first > 0
                      && lines.stream()
                          .allMatch(line -> delimiter.matcher(line).results().count() == first);
                });
  }
}
