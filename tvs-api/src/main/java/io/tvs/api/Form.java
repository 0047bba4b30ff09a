package io.tvs.api;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What values a {@link Setting} takes.
 *
 * @param label what the help calls a value
 * @param check returns a value in its usual spelling, or throws {@link InputException}
 */
record Form(
    Setting.Arity arity,
    String label,
    Optional<String> fallback,
    List<String> choices,
    BiFunction<Setting, String, String> check) {
  static Form flag() {
    return new Form(
        Setting.Arity.FLAG, "", Optional.empty(), List.of(), oneOf("true", "false").check);
  }

  static Form text(String label) {
    return checked(label, (setting, text) -> text);
  }

  static Form checked(String label, BiFunction<Setting, String, String> check) {
    return new Form(Setting.Arity.ONE, label, Optional.empty(), List.of(), check);
  }

  /**
   * {@code parse} throws {@link IllegalArgumentException} for a text that is not {@code expected}.
   */
  static Form parsed(String label, String expected, Function<String, Object> parse) {
    return checked(
        label,
        (setting, text) -> {
          try {
            return parse.apply(text).toString();
          } catch (IllegalArgumentException e) {
            throw refusal(setting, expected, text);
          }
        });
  }

  static Form count(String label, int least) {
    return parsed(label, "a whole number", Integer::valueOf)
        .where("at least " + least, text -> Integer.parseInt(text) >= least);
  }

  static Form oneOf(String... words) {
    return new Form(
            Setting.Arity.ONE,
            words.length == 2 ? String.join("|", words) : "NAME",
            Optional.empty(),
            List.of(words),
            (setting, text) -> text)
        .where(
            words.length == 2 ? String.join(" or ", words) : "one of " + String.join(", ", words),
            List.of(words)::contains);
  }

  /** Returns the form that takes only some of these values. */
  Form where(String expected, Predicate<String> holds) {
    return new Form(
        arity,
        label,
        fallback,
        choices,
        (setting, text) -> {
          String value = check.apply(setting, text);
          if (!holds.test(value)) {
            throw refusal(setting, expected, text);
          }
          return value;
        });
  }

  /** Returns the form that also takes a word which is for programs, and is not offered. */
  Form orUnlisted(String word) {
    return new Form(
        arity,
        label,
        fallback,
        choices,
        (setting, text) -> text.equals(word) ? text : check.apply(setting, text));
  }

  Form taking(Setting.Arity many) {
    return new Form(many, label, fallback, choices, check);
  }

  Form byDefault(Object value) {
    return new Form(arity, label, Optional.of(value.toString()), choices, check);
  }

  private static InputException refusal(Setting setting, String expected, String text) {
    return new InputException(
        Message.of(
            setting,
            " must be "
                + expected
                + ", not "
                + (text.matches("-?[0-9.]+") ? text : "'" + text + "'")));
  }
}
