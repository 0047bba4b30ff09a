package io.tvs.api;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The value of {@link Setting#K}.
 *
 * @param least K or, if the data choose it, the least K
 * @param range the values of K that are each fitted, if the user gave a range
 */
public record ClusterNumber(int least, boolean free, List<Integer> range) {
  public static final String AUTO = "auto";

  /** A wider range of K is more likely a slip than a wish. */
  private static final int MOST_FITS = 100;

  private static final Pattern NUMBERS = Pattern.compile("(-?[0-9]{1,9})(?:-(-?[0-9]{1,9}))?");

  /** Returns the value that was given, or else two clusters. */
  public static ClusterNumber of(Settings settings) {
    return parse(settings.text(Setting.K).orElse("2"));
  }

  public static ClusterNumber parse(String text) {
    if (text.equals(AUTO)) {
      return new ClusterNumber(2, true, List.of());
    }
    Matcher numbers = NUMBERS.matcher(text);
    if (!numbers.matches()) {
      throw new InputException(
          Message.of(
              Setting.K,
              " must be a whole number, a range such as 2-8, or auto, not '" + text + "'"));
    }
    int least = Integer.parseInt(numbers.group(1));
    if (least < 2) {
      throw new InputException("k must be at least 2, not " + least);
    }
    if (numbers.group(2) == null) {
      return new ClusterNumber(least, false, List.of());
    }
    int most = Integer.parseInt(numbers.group(2));
    if (most < least) {
      throw new InputException(
          "the range of k, " + text + ", is empty; give the smaller number first");
    }
    if (most - least >= MOST_FITS) {
      throw new InputException(
          "the range of k, "
              + text
              + ", needs more than "
              + MOST_FITS
              + " fits; narrow it, or let k be auto");
    }
    return new ClusterNumber(2, true, IntStream.rangeClosed(least, most).boxed().toList());
  }

  public boolean isRange() {
    return !range.isEmpty();
  }

  @Override
  public String toString() {
    return isRange()
        ? range.get(0) + "-" + range.get(range.size() - 1)
        : free ? AUTO : Integer.toString(least);
  }
}
