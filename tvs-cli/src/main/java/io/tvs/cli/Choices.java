package io.tvs.cli;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Flags that take one of a few words. An enum's constants are typed in lower case with hyphens. */
public final class Choices {
  private Choices() {}

  static <E extends Enum<E>> E parse(Object flag, String value, List<E> allowed) {
    return allowed.stream()
        .filter(choice -> name(choice).equals(value))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Message.of(
                        flag,
                        " must be one of "
                            + allowed.stream().map(Choices::name).collect(Collectors.joining(", "))
                            + ", not '"
                            + value
                            + "'")));
  }

  /** Returns whether {@code value} is the first of two words, or refuses it if it is neither. */
  public static boolean either(String flag, String value, String yes, String no) {
    if (!value.equals(yes) && !value.equals(no)) {
      throw new InputException(flag + " must be " + yes + " or " + no + ", not '" + value + "'");
    }
    return value.equals(yes);
  }

  static String name(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
