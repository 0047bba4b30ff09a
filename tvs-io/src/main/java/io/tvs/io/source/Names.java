package io.tvs.io.source;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.internal.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds what an option names: exactly, or in another letter case or Unicode form if that is
 * unambiguous.
 */
public final class Names {
  private static final int SUGGESTED = 3;

  private Names() {}

  /** Returns the place of a name, or −1 if there is none. */
  public static int place(List<String> names, String name) {
    String wanted = name.strip();
    int exact = names.indexOf(wanted);
    if (exact >= 0) {
      return exact;
    }
    String look = Spelling.look(wanted);
    int[] alike =
        IntStream.range(0, names.size())
            .filter(n -> Spelling.look(names.get(n)).equalsIgnoreCase(look))
            .toArray();
    return alike.length == 1 ? alike[0] : -1;
  }

  /**
   * Returns the place of a name, or refuses it with the nearest names and those present. {@code
   * where} is the setting or the place that starts the message.
   */
  public static int find(List<String> names, String name, Object where, String kind) {
    int place = place(names, name);
    if (place < 0) {
      String wanted = name.strip().toLowerCase(Locale.ROOT);
      List<String> near =
          names.stream()
              .filter(
                  other ->
                      Math.abs(other.length() - wanted.length()) <= 2
                          && distance(other.toLowerCase(Locale.ROOT), wanted)
                              <= 1 + wanted.length() / 5)
              .limit(SUGGESTED)
              .toList();
      throw new InputException(
          Message.of(
              where,
              ": there is no "
                  + kind
                  + " '"
                  + name
                  + "'; the "
                  + kind
                  + "s are "
                  + (names.isEmpty() ? "none" : Words.some(names))
                  + (near.isEmpty() ? "" : ". The nearest: " + Words.some(near))));
    }
    if (names.lastIndexOf(names.get(place)) != place) {
      throw new InputException(
          Message.of(where, ": more than one " + kind + " is named '" + name + "'"));
    }
    return place;
  }

  /** Joins again the pieces of any name that a list split at its own commas. */
  public static List<String> rejoin(List<String> pieces, List<String> names) {
    List<String> whole = new ArrayList<>();
    for (int from = 0, to; from < pieces.size(); from = to) {
      to = Math.min(pieces.size(), from + 8);
      while (to > from + 1 && place(names, String.join(",", pieces.subList(from, to))) < 0) {
        to--;
      }
      whole.add(String.join(",", pieces.subList(from, to)));
    }
    return whole;
  }

  /** Levenshtein's. */
  private static int distance(String first, String second) {
    int[] row = IntStream.rangeClosed(0, second.length()).toArray();
    for (int i = 0; i < first.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < second.length(); j++) {
        int next =
            Math.min(
                Math.min(row[j], row[j + 1]) + 1,
                diagonal + (first.charAt(i) == second.charAt(j) ? 0 : 1));
        diagonal = row[j + 1];
        row[j + 1] = next;
      }
    }
    return row[second.length()];
  }

  /** Returns the pattern in which * stands for any text, and ? for one character. */
  public static Pattern pattern(String glob) {
    return Pattern.compile(
        Pattern.quote(glob).replaceAll("\\*+", "\\\\E.*\\\\Q").replace("?", "\\E.\\Q"),
        Pattern.DOTALL);
  }
}
