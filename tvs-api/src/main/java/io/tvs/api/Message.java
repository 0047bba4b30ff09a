package io.tvs.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The text of an error or a warning, with the settings that it names kept as data. Instances are
 * immutable.
 *
 * <pre>{@code
 * Message.of("the clusters follow a donor; give ", Setting.BATCH_COLUMN.is("donor")).in(wording)
 * }</pre>
 */
public final class Message implements Serializable {
  private static final long serialVersionUID = 1;

  private final Part[] parts;

  /** Some text or, if there is a setting, its value. */
  private record Part(@Nullable Setting setting, String text) implements Serializable {}

  private Message(Part... parts) {
    this.parts = parts;
  }

  /** Joins settings, other messages, and the text of anything else. */
  public static Message of(Object... pieces) {
    return new Message(
        Stream.of(pieces)
            .flatMap(
                piece ->
                    piece instanceof Message message
                        ? Stream.of(message.parts)
                        : Stream.of(
                            piece instanceof Setting setting
                                ? new Part(setting, "")
                                : new Part(null, piece.toString())))
            .toArray(Part[]::new));
  }

  static Message naming(Setting setting, String value) {
    return new Message(new Part(setting, value));
  }

  /** Returns the text in the terms of some interface. */
  public String in(Wording wording) {
    return Stream.of(parts)
        .map(part -> part.setting == null ? part.text : wording.name(part.setting, part.text))
        .collect(Collectors.joining());
  }

  /** Returns the text in the {@linkplain Wording#LIBRARY library's terms}. */
  @Override
  public String toString() {
    return in(Wording.LIBRARY);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Message that && Arrays.equals(parts, that.parts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(parts);
  }
}
