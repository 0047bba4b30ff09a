package io.tvs.io.result;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * The list of the files that a run left in a folder, by which they are told from the user's own.
 *
 * @param kind the command that wrote them; empty if the folder has no list
 * @param files each one's checksum, which is empty in a list from before there were any
 */
public record Manifest(String kind, Map<String, String> files) {
  public static final String NAME = ".tvs-files";

  public static Manifest read(Path folder) throws IOException {
    Path file = folder.resolve(NAME);
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
    Map<String, String> files = new LinkedHashMap<>();
    lines.stream()
        .skip(1)
        .map(line -> (line + " ").split(" ", -1))
        .filter(parts -> parts[0].matches("\\w[\\w.-]*"))
        .forEach(parts -> files.put(parts[0], parts[1]));
    return new Manifest(lines.isEmpty() ? "" : lines.get(0), files);
  }

  public static String checksum(Path file) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
      in.transferTo(OutputStream.nullOutputStream());
      return Long.toHexString(in.getChecksum().getValue());
    }
  }

  /** Returns whether a listed file is there, and differs from what was written. */
  public boolean wasEdited(Path folder, String name) throws IOException {
    String written = files.getOrDefault(name, "");
    return !written.isEmpty()
        && Files.exists(folder.resolve(name))
        && !written.equals(checksum(folder.resolve(name)));
  }

  public List<String> lines() {
    return Stream.concat(
            Stream.of(kind),
            files.entrySet().stream().map(file -> file.getKey() + " " + file.getValue()))
        .toList();
  }
}
