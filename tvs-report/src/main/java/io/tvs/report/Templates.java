package io.tvs.report;

import com.samskivert.mustache.DefaultCollector;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fills the Mustache templates of this package. Every value is escaped.
 *
 * <p>A template may be indented freely. A line break beside a tag is dropped, one within text is a
 * space, and an empty line is a line break.
 */
final class Templates {
  private static final Mustache.Compiler COMPILER =
      Mustache.compiler()
          .withEscaper(Templates::escape)
          .withCollector(
              new DefaultCollector() {
                @Override
                public @Nullable Iterator<?> toIterator(Object value) {
                  // The option emptyStringIsFalse would turn the record of every section into text.
                  return "".equals(value)
                      ? Collections.emptyIterator()
                      : value instanceof Optional<?> part
                          ? part.stream().iterator()
                          : super.toIterator(value);
                }
              })
          .withLoader(name -> new StringReader(source(name)));

  private static final Map<String, Template> COMPILED = new ConcurrentHashMap<>();

  private Templates() {}

  /** Returns the text of the template with this name, for some values. */
  static String fill(String name, Object values) {
    return COMPILED.computeIfAbsent(name, key -> COMPILER.compile(source(key))).execute(values);
  }

  /** The style sheet is included as it stands. */
  private static String source(String name) {
    return name.endsWith(".css")
        ? resource(name)
        : Stream.of(resource(name + ".mustache").split("\n\n", -1))
            .map(
                block ->
                    block
                        .strip()
                        .replaceAll("(?<=[>}])\n *|\n *(?=[<{])", "")
                        .replaceAll("\n *", " "))
            .collect(Collectors.joining("\n"));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Templates.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ("<>&\"'".indexOf(c) >= 0) {
        safe.append("&#").append((int) c).append(';');
      } else {
        safe.append(Character.isISOControl(c) ? ' ' : c);
      }
    }
    return safe.toString();
  }
}
