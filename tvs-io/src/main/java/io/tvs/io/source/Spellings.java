package io.tvs.io.source;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Values of one column that differ only in how they were typed. Those that look the same are
 * joined. Those that differ in letter case are not, since AA and Aa are different genotypes.
 */
public final class Spellings {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern INVISIBLE = Pattern.compile("[\u200b\ufeff\u00ad]");

  /** What pandas and R add to a whole number, or to a date. */
  private static final Pattern ZEROS = Pattern.compile("(?<=^-?\\d{1,18})\\.0+$|[ t]00:00(:00)?$");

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

  /** Returns a column with one spelling for values that look the same, and warns of the others. */
  public static List<String> join(String column, List<String> values, Consumer<String> warn) {
    Map<String, String> byLook = new TreeMap<>();
    Map<String, String> joined = new HashMap<>();
    for (String value : new TreeSet<>(values)) {
      joined.put(value, byLook.computeIfAbsent(look(value), unused -> value));
    }
    if (byLook.size() < joined.size()) {
      warn.accept(
          "In '"
              + Words.shorten(column)
              + "', values that differ only in spaces or Unicode form were joined.");
    }
    Map<String, String> byMeaning = new HashMap<>();
    List<String> pairs = new ArrayList<>();
    for (String value : byLook.values()) {
      String other = byMeaning.putIfAbsent(meaning(value), value);
      if (other != null) {
        pairs.add(other + " and " + value);
      }
    }
    if (!pairs.isEmpty()) {
      warn.accept(
          "In '"
              + Words.shorten(column)
              + "', values that differ only in letter case or notation were kept apart: "
              + Words.some(pairs)
              + ". If they are the same, spell them alike.");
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
