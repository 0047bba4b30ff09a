package io.tvs.api;

/**
 * The data or the settings cannot be used. The message names the cause and the place. {@link
 * #getMessage} has the library's names for settings, and {@link #message} can be put in other
 * terms.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 2;

  private final Message message;

  public InputException(String message) {
    this(Message.of(message));
  }

  public InputException(String message, Throwable cause) {
    this(Message.of(message), cause);
  }

  public InputException(Message message) {
    super(message.toString());
    this.message = message;
  }

  public InputException(Message message, Throwable cause) {
    super(message.toString(), cause);
    this.message = message;
  }

  public Message message() {
    return message;
  }

  /** Returns the same refusal, after the name of a place such as a file. */
  public InputException at(Object place) {
    return new InputException(Message.of(place, ": ", message), this);
  }

  /** Refuses a size that is not the one expected. {@code what} is a plural noun. */
  public static void requireEqual(String what, int actual, int expected) {
    if (actual != expected) {
      throw new InputException("expected " + expected + " " + what + ", not " + actual);
    }
  }
}
