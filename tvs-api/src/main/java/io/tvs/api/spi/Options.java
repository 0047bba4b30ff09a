package io.tvs.api.spi;

import io.tvs.api.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;

/** One plug-in's options in one run. A value out of range is an {@link InputException}. */
public final class Options {
  private final String owner;
  private final Map<String, String> values;

  Options(String owner, Map<String, String> values) {
    this.owner = owner;
    this.values = values;
  }

  /** Returns the value as it was typed. */
  public String text(String name) {
    String value = values.get(name);
    if (value == null) {
      throw new IllegalStateException(owner + " declares no option '" + name + "'");
    }
    return value;
  }

  /** Returns a whole number that is at least {@code least}. */
  public int integer(String name, int least) {
    return (int)
        number(name, v -> v >= least && v == (int) v, "a whole number of at least " + least);
  }

  /** Returns a number strictly between 0 and 1. */
  public double fraction(String name) {
    return number(name, v -> v > 0 && v < 1, "a number between 0 and 1");
  }

  /** Returns a number that passes {@code valid}, which {@code expected} puts into words. */
  public double number(String name, DoublePredicate valid, String expected) {
    return parse(name, text(name), valid, expected);
  }

  /** Returns comma-separated numbers, each strictly between 0 and 1. */
  public double[] fractions(String name) {
    return Arrays.stream(text(name).split(",", -1))
        .mapToDouble(part -> parse(name, part, v -> v > 0 && v < 1, "numbers between 0 and 1"))
        .toArray();
  }

  /** Returns the value, which must be one of {@code choices}. */
  public String choice(String name, String... choices) {
    if (!List.of(choices).contains(text(name))) {
      throw refusal(name, "one of " + String.join(", ", choices));
    }
    return text(name);
  }

  public boolean flag(String name) {
    return choice(name, "true", "false").equals("true");
  }

  private double parse(String name, String text, DoublePredicate valid, String expected) {
    double value;
    try {
      value = Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw refusal(name, expected);
    }
    if (!Double.isFinite(value) || !valid.test(value)) {
      throw refusal(name, expected);
    }
    return value;
  }

  private InputException refusal(String name, String expected) {
    return new InputException(
        owner + "." + name + " must be " + expected + ", not '" + text(name) + "'");
  }
}
