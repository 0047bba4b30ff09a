package io.tvs.spark;

import io.tvs.io.result.OutputFolder;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Writes what would be a file into a string. */
final class Texts {
  private Texts() {}

  static String of(OutputFolder.Content<Writer> content) {
    StringWriter text = new StringWriter();
    try {
      content.writeTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
