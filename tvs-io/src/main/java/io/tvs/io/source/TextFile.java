package io.tvs.io.source;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** A source decoded as text: by its byte-order mark, or else in one encoding. */
public record TextFile(Source source, Charset encoding) {
  /** Takes the encoding that the options name, or else UTF-8. */
  public static TextFile of(Source source, ReadRequest options) {
    return new TextFile(
        source,
        options
            .given()
            .text(Setting.ENCODING)
            .map(Charset::forName)
            .orElse(StandardCharsets.UTF_8));
  }

  /**
   * Opens the text. A byte that the encoding does not allow is an error, never a replacement mark.
   */
  public Reader open() throws IOException {
    BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(source.open())
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get();
    Charset charset = in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : encoding;
    // Zero bytes are valid UTF-8, but no text holds them.
    if (charset.equals(StandardCharsets.UTF_8) && source.head().indexOf(0) >= 0) {
      in.close();
      throw new InputException(
          Message.of(
              "this is a binary file in no format that tvs reads, or text that needs its encoding"
                  + " named, as in ",
              Setting.ENCODING.is("UTF-16LE")));
    }
    return new InputStreamReader(in, charset.newDecoder());
  }

  public <T> T parseLines(LineParser<T> parser) throws IOException {
    try (Reader reader = open()) {
      return parser.parse(new Lines(reader));
    }
  }

  public interface LineParser<T> {
    T parse(Lines lines) throws IOException;
  }
}
