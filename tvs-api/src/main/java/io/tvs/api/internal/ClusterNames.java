package io.tvs.api.internal;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.api.Wording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads lists such as {@code 1=Far,4=Far,2=Near}. A comma within a name has a backslash before it.
 */
public final class ClusterNames {

  private static final Pattern ITEM =
      Pattern.compile("\\s*(-?[0-9]{1,9})\\s*=(.*)", Pattern.DOTALL);

  private ClusterNames() {}

  /** Returns the names by the clusters' numbers from 1, however the wording counts them. */
  public static Map<Integer, String> parse(List<String> lists, Wording wording) {
    Map<Integer, String> names = new HashMap<>();
    for (String list : lists) {
      for (String item : Lists.split(list, ',')) {
        Matcher parts = ITEM.matcher(item);
        if (!parts.matches()) {
          throw new InputException(
              Message.of(
                  Setting.RENAME,
                  " takes a cluster's number and its name, as in 1=Far,2=Near, not '"
                      + item
                      + "'; write \\, for a comma within a name"));
        }
        int number = Integer.parseInt(parts.group(1));
        if (names.put(number + 1 - wording.firstCluster(), Lists.unescape(parts.group(2)).strip())
            != null) {
          throw new InputException(
              Message.of(Setting.RENAME, ": cluster " + number + " is named twice"));
        }
      }
    }
    return names;
  }

  /** Returns the items that {@link #parse} reads as these names, in the library's terms. */
  public static List<String> items(Map<Integer, String> names) {
    return new TreeMap<>(names)
        .entrySet().stream()
            .map(name -> name.getKey() + "=" + Lists.escape(name.getValue()))
            .toList();
  }
}
