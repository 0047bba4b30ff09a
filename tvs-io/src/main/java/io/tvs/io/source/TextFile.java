package io.tvs.io.source;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A source decoded as text: by its byte-order mark, else as UTF-8, else as Windows-1252 with a
 * warning.
 */
public record TextFile(Source source, Charset charset, int markBytes) {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /**
   * Runs a parser, and runs it again in the Windows code page if the file turns out not to be
   * UTF-8.
   */
  public static <T> T read(
      Source source, Settings options, Parser<T> parser, Consumer<Message> warn)
      throws IOException {
    TextFile text = detect(source, options);
    try {
      return parse(text, parser);
    } catch (CharacterCodingException e) {
      if (options.encoding != null
          || text.markBytes > 0
          || !text.charset.equals(StandardCharsets.UTF_8)) {
        throw undecodable(text.charset, e);
      }
    }
    warn.accept(
        Message.of(
            "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, give ",
            Setting.ENCODING,
            "."));
    try {
      return parse(new TextFile(source, WINDOWS, 0), parser);
    } catch (CharacterCodingException e) {
      throw undecodable(StandardCharsets.UTF_8, e);
    }
  }

  public static TextFile detect(Source source, Settings options) {
    if (source.startsWith("\u00ef\u00bb\u00bf")) {
      return new TextFile(source, StandardCharsets.UTF_8, 3);
    }
    if (source.startsWith("\u00ff\u00fe\0\0")) {
      return new TextFile(source, Charset.forName("UTF-32LE"), 4);
    }
    if (source.startsWith("\0\0\u00fe\u00ff")) {
      return new TextFile(source, Charset.forName("UTF-32BE"), 4);
    }
    if (source.startsWith("\u00ff\u00fe")) {
      return new TextFile(source, StandardCharsets.UTF_16LE, 2);
    }
    if (source.startsWith("\u00fe\u00ff")) {
      return new TextFile(source, StandardCharsets.UTF_16BE, 2);
    }
    if (options.encoding != null) {
      return new TextFile(source, options.encoding, 0);
    }
    // Digits and delimiters in UTF-16 have a zero byte each, always on the same side.
    String head = source.head();
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    if (zeros[0] + zeros[1] == 0) {
      return new TextFile(source, StandardCharsets.UTF_8, 0);
    }
    if (Math.abs(zeros[0] - zeros[1]) < head.length() / 4) {
      throw new InputException("this is a binary file in no format that tvs reads");
    }
    return new TextFile(
        source, zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 0);
  }

  /**
   * Opens the text. A byte that the encoding does not allow is an error, never a replacement mark.
   */
  public Reader open() throws IOException {
    InputStream in = source.open();
    in.skipNBytes(markBytes);
    return new InputStreamReader(in, charset.newDecoder());
  }

  public <T> T parseLines(LineParser<T> parser) throws IOException {
    try (Reader reader = open()) {
      return parser.parse(new Lines(reader));
    }
  }

  private static <T> T parse(TextFile text, Parser<T> parser) throws IOException {
    try {
      return parser.parse(text);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private static InputException undecodable(Charset charset, CharacterCodingException cause) {
    return new InputException(
        Message.of(
            "the text is not valid " + charset + "; name its encoding with ", Setting.ENCODING),
        cause);
  }

  public interface Parser<T> {
    T parse(TextFile text) throws IOException;
  }

  public interface LineParser<T> {
    T parse(Lines lines) throws IOException;
  }
}
