package io.tvs.cli;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A name for what decides a run: its flags, and the size and time of every file of data or code. A
 * rebuilt plug-in gets another.
 */
final class Fingerprint {
  private Fingerprint() {}

  static String of(InputFile input, PluginFlags plugins) throws IOException {
    StringBuilder facts = new StringBuilder(input.given().toString());
    if (input.path().toString().equals("-")) {
      facts.append(UUID.randomUUID());
    }
    List<Path> paths = new ArrayList<>(input.files());
    Optional.ofNullable(plugins.folder).ifPresent(paths::add);
    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> entry.endsWith(".jar"))
        .map(Path::of)
        .forEach(paths::add);
    for (Path path : paths.stream().filter(Files::exists).toList()) {
      try (Stream<Path> files = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          facts.append(
              List.of(file.toAbsolutePath(), Files.size(file), Files.getLastModifiedTime(file)));
        }
      }
    }
    return UUID.nameUUIDFromBytes(facts.toString().getBytes(StandardCharsets.UTF_8)).toString();
  }
}
