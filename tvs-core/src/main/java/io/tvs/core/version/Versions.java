package io.tvs.core.version;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The versions that a result and a model record. */
public final class Versions {
  private Versions() {}

  /** Returns the version of tvs. */
  public static String tvs() {
    try (InputStream in =
        Objects.requireNonNull(Versions.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Map<String, String> all() {
    return new TreeMap<>(Map.of("tvs", tvs(), "java", Runtime.version().toString()));
  }
}
