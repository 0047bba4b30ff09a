package io.tvs.api;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The terms in which errors, warnings and reports address the user of one interface, such as a
 * command line.
 */
@FunctionalInterface
public interface Wording {
  /** Names a setting as the library's methods do, as in {@code batchColumn=donor}. */
  Wording LIBRARY =
      (setting, value) ->
          Pattern.compile("-(.)")
                  .matcher(setting.id())
                  .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT))
              + (value.isEmpty() ? "" : "=" + value);

  /** Returns what the user types to give a setting a value, or its name if the value is empty. */
  String name(Setting setting, String value);

  /** Returns the number by which the first cluster is called. */
  default int firstCluster() {
    return 1;
  }
}
