package io.tvs.io.source;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Values of one column that differ only in how they were typed. They are joined, but for genotypes
 * such as AA and Aa.
 */
public final class Spellings {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern INVISIBLE = Pattern.compile("[\u200b\ufeff\u00ad]");

  /** What pandas and R add to a whole number, or to a date. */
  private static final Pattern ZEROS = Pattern.compile("(?<=^-?\\d{1,18})\\.0+$|[ t]00:00(:00)?$");

  private static final Pattern FULL_STOP = Pattern.compile("(?<=\\p{L})\\.$");

  private static final Pattern GENOTYPE = Pattern.compile("(?i)(([a-z])/?\\2)+");

  private Spellings() {}

  /** Returns a text in one Unicode form and with single spaces. */
  public static String look(String text) {
    if (text.chars().allMatch(c -> c > ' ' && c < 127)) {
      return text;
    }
    String composed =
        Normalizer.normalize(INVISIBLE.matcher(text).replaceAll(""), Normalizer.Form.NFC);
    return SPACES.matcher(composed).replaceAll(" ").strip();
  }

  /** Returns a key that is the same for Case and case, True and 1, or 2.0 and 2. */
  public static String meaning(String text) {
    String lower = Normalizer.normalize(look(text), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return switch (lower) {
      case "true" -> "1";
      case "false" -> "0";
      default -> ZEROS.matcher(lower).replaceFirst("");
    };
  }

  /** Returns a key that is the same for the spellings of one value. */
  public static String key(String text) {
    return GENOTYPE.matcher(text).matches()
        ? text
        : FULL_STOP.matcher(meaning(text)).replaceFirst("");
  }

  /** Returns a column in which each value has its commonest spelling. */
  public static List<String> join(String column, List<String> values, Consumer<String> note) {
    Map<String, Long> counts =
        values.stream()
            .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()));
    Map<String, String> commonest = new HashMap<>();
    Map<String, String> joined = new TreeMap<>();
    counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .forEachOrdered(
            value -> joined.put(value, commonest.computeIfAbsent(key(value), unused -> value)));
    joined.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()));
    if (!joined.isEmpty()) {
      note.accept(
          "In '"
              + Words.shorten(column)
              + "', values that differ only in letter case, spaces or notation were joined: "
              + Words.some(List.copyOf(joined.keySet()))
              + ".");
    }
    return values.stream().map(value -> joined.getOrDefault(value, value)).toList();
  }

  /** Returns the values that look like {@code wanted} or, if none does, that mean the same. */
  public static List<String> matching(String wanted, Collection<String> present) {
    List<String> same = present.stream().filter(value -> look(value).equals(look(wanted))).toList();
    return same.isEmpty()
        ? present.stream().filter(value -> meaning(value).equals(meaning(wanted))).toList()
        : same;
  }
}
