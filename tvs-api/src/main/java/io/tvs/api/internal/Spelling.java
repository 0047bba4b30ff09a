package io.tvs.api.internal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Keys under which the ways to type one value are equal. Genotypes such as AA and Aa stay apart.
 */
public final class Spelling {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern INVISIBLE = Pattern.compile("[\u200b\ufeff\u00ad]");

  /** What pandas and R add to a whole number, or to a date. */
  private static final Pattern ZEROS = Pattern.compile("(?<=^-?\\d{1,18})\\.0+$|[ t]00:00(:00)?$");

  private static final Pattern FULL_STOP = Pattern.compile("(?<=\\p{L})\\.$");

  private static final Pattern GENOTYPE = Pattern.compile("(?i)(([a-z])/?\\2)+");

  private Spelling() {}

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
}
