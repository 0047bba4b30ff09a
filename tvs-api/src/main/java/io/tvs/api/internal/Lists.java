package io.tvs.api.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Lists within the value of an option. A backslash goes before a separator, or a backslash, that is
 * a name's own.
 */
public final class Lists {
  private static final Pattern SPECIAL = Pattern.compile("[\\\\,=]");
  private static final Pattern ESCAPED = Pattern.compile("\\\\([\\\\,=])");

  private Lists() {}

  public static String escape(String name) {
    return SPECIAL.matcher(name).replaceAll("\\\\$0");
  }

  public static String unescape(String item) {
    return ESCAPED.matcher(item).replaceAll("$1");
  }

  public static String join(List<String> names) {
    return names.stream().map(Lists::escape).collect(Collectors.joining(","));
  }

  /** Returns the items between a separator, still escaped. */
  public static List<String> split(String text, char separator) {
    List<String> items = new ArrayList<>();
    int from = 0;
    for (int at = 0; at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
      if (text.charAt(at) == separator) {
        items.add(text.substring(from, at));
        from = at + 1;
      }
    }
    items.add(text.substring(from));
    return items;
  }

  /** Returns the names between commas. */
  public static List<String> names(String text) {
    return split(text, ',').stream().map(Lists::unescape).toList();
  }
}
