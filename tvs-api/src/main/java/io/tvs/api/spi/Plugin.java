package io.tvs.api.spi;

import java.util.List;

/** What every provider found by {@link java.util.ServiceLoader} says about itself. */
public interface Plugin {
  /** Returns the name users type: lower-case letters, digits and hyphens, unique in its kind. */
  String id();

  /** Returns one line that says what it does. */
  String description();

  /** Returns the options that {@code --set ID.OPTION=VALUE} may change. */
  default List<Option> options() {
    return List.of();
  }
}
