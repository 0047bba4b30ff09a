package io.tvs.api;

import java.io.Serializable;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Values of some options, each checked as it is given. Instances are immutable. */
public final class Settings implements Serializable {
  /** No option is given, so each has its default. */
  public static final Settings NONE = new Settings(new EnumMap<>(Setting.class));

  /** The value of {@link Setting#MARKERS} that sets no limit. */
  public static final String ALL = "all";

  private static final long serialVersionUID = 1;

  private final EnumMap<Setting, List<String>> given;

  private Settings(EnumMap<Setting, List<String>> given) {
    this.given = given;
  }

  /** Returns a copy in which an option has one value, written as a user would type it. */
  public Settings with(Setting setting, Object value) {
    return withAll(setting, List.of(value));
  }

  /** Returns a copy in which an option has these values. With none, it is not given. */
  public Settings withAll(Setting setting, Collection<?> values) {
    EnumMap<Setting, List<String>> changed = new EnumMap<>(given);
    changed.put(setting, values.stream().map(value -> setting.check(value.toString())).toList());
    changed.remove(setting, List.of());
    return new Settings(changed);
  }

  /** Returns a copy in which an option has one more value, after any others. */
  public Settings plus(Setting setting, Object value) {
    return withAll(setting, Stream.concat(texts(setting).stream(), Stream.of(value)).toList());
  }

  /** Returns a copy in which the options that {@code others} gives have its values. */
  public Settings overriddenBy(Settings others) {
    EnumMap<Setting, List<String>> changed = new EnumMap<>(given);
    changed.putAll(others.given);
    return new Settings(changed);
  }

  /** Returns whether an option was given, and not left to its default. */
  public boolean has(Setting setting) {
    return given.containsKey(setting);
  }

  /** Returns the values that were given, or else the default, or else none. */
  public List<String> texts(Setting setting) {
    return given.getOrDefault(setting, setting.defaultValue().map(List::of).orElse(List.of()));
  }

  public Optional<String> text(Setting setting) {
    return texts(setting).stream().findFirst();
  }

  public boolean flag(Setting setting) {
    return texts(setting).contains("true");
  }

  public OptionalInt count(Setting setting) {
    return texts(setting).stream().mapToInt(Integer::parseInt).findFirst();
  }

  public long seed() {
    return Long.parseLong(text(Setting.SEED).orElseThrow());
  }

  /** Returns the most markers that a cluster may have. */
  public int markers() {
    return texts(Setting.MARKERS).contains(ALL)
        ? Integer.MAX_VALUE
        : count(Setting.MARKERS).orElseThrow();
  }

  public int threads() {
    return count(Setting.THREADS).orElseThrow();
  }

  /** Returns the options of a topic that have a value, under the names that summary.json has. */
  public Map<String, String> record(Setting.Topic topic) {
    Map<String, String> record = new TreeMap<>();
    for (Setting setting : Setting.values()) {
      if (setting.topic() == topic && !texts(setting).isEmpty()) {
        // A test of samples has commas of its own.
        record.put(
            setting.id().replace('-', '_'),
            String.join(setting == Setting.WHERE ? " " : ",", texts(setting)));
      }
    }
    return record;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that && given.equals(that.given);
  }

  @Override
  public int hashCode() {
    return given.hashCode();
  }

  @Override
  public String toString() {
    return given.toString();
  }
}
