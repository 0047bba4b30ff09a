package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.io.result.OutputFolder;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Names, lists and writes files on any of Hadoop's file systems. */
final class Storage {
  private Storage() {}

  /** Returns the full path of what a user typed. Only a colon before a slash marks a scheme. */
  static Path path(String typed, Configuration hadoop) throws IOException {
    if (typed.isEmpty()) {
      throw new InputException("a path is empty");
    }
    Path path =
        typed.matches("[a-zA-Z][\\w+.-]*:/.*") ? new Path(typed) : new Path(null, null, typed);
    return path.getFileSystem(hadoop).makeQualified(path);
  }

  /** Returns the path itself if it exists, and otherwise what it matches as a pattern. */
  static List<FileStatus> roots(Path path, Configuration hadoop) throws IOException {
    FileSystem files = path.getFileSystem(hadoop);
    FileStatus[] found =
        files.exists(path)
            ? new FileStatus[] {files.getFileStatus(path)}
            : path.toUri().getPath().matches(".*[*?\\[{].*") ? files.globStatus(path) : null;
    if (found == null || found.length == 0) {
      throw new InputException(path + ": no such file");
    }
    return List.of(found);
  }

  /**
   * Returns the files at or under some places, by name. Empty, hidden and marker files hold no
   * data.
   */
  static List<FileStatus> files(List<FileStatus> roots, Configuration hadoop) throws IOException {
    List<FileStatus> files = new ArrayList<>();
    for (FileStatus root : roots) {
      if (root.isDirectory()) {
        Path folder = root.getPath();
        files.addAll(
            files(
                List.of(
                    folder
                        .getFileSystem(hadoop)
                        .listStatus(folder, child -> !child.getName().matches("[._].*"))),
                hadoop));
      } else if (root.getLen() > 0) {
        files.add(root);
      }
    }
    files.sort(Comparator.comparing(file -> file.getPath().toString()));
    return files;
  }

  /** Returns the names of some files, without the folders that they all share. */
  static List<String> shortNames(List<String> paths) {
    String shared = paths.get(0);
    for (String path : paths) {
      while (!shared.isEmpty() && !(shared.endsWith("/") && path.startsWith(shared))) {
        shared = shared.substring(0, shared.length() - 1);
      }
    }
    int start = shared.length();
    return paths.stream().map(path -> path.substring(start)).toList();
  }

  /** Opens a file. Hadoop cannot name the checksum of a local one whose name has a colon. */
  static org.apache.hadoop.fs.FSDataInputStream open(Path file, Configuration hadoop)
      throws IOException {
    FileSystem files = file.getFileSystem(hadoop);
    return (files instanceof org.apache.hadoop.fs.ChecksumFileSystem checked
                && file.getName().contains(":")
            ? checked.getRawFileSystem()
            : files)
        .open(file);
  }

  static void write(FileSystem files, Path file, OutputFolder.Content<Writer> content)
      throws IOException {
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(files.create(file), StandardCharsets.UTF_8))) {
      content.writeTo(out);
    }
  }
}
