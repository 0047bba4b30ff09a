package io.tvs.io.read;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.io.matrix.Npz;
import io.tvs.io.matrix.TenX;
import io.tvs.io.parquet.Parquet;
import io.tvs.io.result.Manifest;
import io.tvs.io.source.Archive;
import io.tvs.io.source.ForeignFormat;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Source;
import io.tvs.io.source.Words;
import io.tvs.io.table.CountFiles;
import io.tvs.io.table.DelimitedParts;
import io.tvs.io.table.Documents;
import io.tvs.io.workbook.Xlsx;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Tells what a folder holds: a 10x matrix, a Parquet table, a count file for each sample, or
 * documents.
 */
final class Folders {
  private static final Pattern SYSTEM =
      Pattern.compile(
          "(?i)\\..*|thumbs\\.db|desktop\\.ini|__MACOSX|_temporary|_spark_metadata|~\\$.*|icon\r");
  private static final Pattern ABOUT =
      Pattern.compile("(?i)(readme|licen[sc]e|manifest|md5sums?|filelist)(\\..*)?");

  /** What Spark, Arrow and Dask write beside the parts of a Parquet table. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile("_(SUCCESS|(common_)?metadata|started_.*|committed_.*)");

  /** What Spark and Hadoop call the parts of a table of text. */
  private static final Pattern PART = Pattern.compile("part-(r-)?\\d{5}.*");

  private Folders() {}

  static Dataset read(Path folder, ReadRequest options) throws IOException {
    options.requireNoPart(false, false);
    if (Files.exists(folder.resolve(NamedArrays.NAMES))) {
      return NamedArrays.read(folder, options);
    }
    List<Path> files = files(folder);
    List<Path> matrices = files.stream().filter(TenX::isMatrix).toList();
    if (matrices.size() > 1) {
      throw new InputException(
          "the folder holds several matrices; name one of "
              + Words.some(
                  matrices.stream().map(file -> folder.relativize(file).toString()).toList()));
    }
    if (matrices.size() == 1) {
      return TenX.read(matrices.get(0), options);
    }
    List<Path> parts =
        withoutNotes(files).stream()
            .filter(file -> !BOOKKEEPING.matcher(String.valueOf(file.getFileName())).matches())
            .toList();
    if (!parts.isEmpty() && Files.size(parts.get(0)) > 0 && Parquet.is(Source.of(parts.get(0)))) {
      return Parquet.read(folder, parts, options);
    }
    if (!parts.isEmpty()
        && parts.stream()
            .allMatch(file -> PART.matcher(String.valueOf(file.getFileName())).matches())) {
      return DelimitedParts.read(parts, options);
    }
    List<Path> counts = CountFiles.among(withoutNotes(files), options);
    return counts.isEmpty()
        ? Documents.ofFiles(folder, files, options)
        : CountFiles.read(folder, counts, options);
  }

  /** An archive of one file stands for that file, and one of NumPy arrays for their matrix. */
  static Dataset readUnpacked(Path folder, ReadRequest options) throws IOException {
    List<Path> data = withoutNotes(files(folder));
    if (!data.isEmpty() && data.stream().allMatch(file -> file.toString().endsWith(".npy"))) {
      return Npz.read(folder, data, options);
    }
    if (data.size() == 1) {
      Source only = Source.of(data.get(0));
      if (Archive.isTar(only) || (only.startsWith(Archive.ZIP_MAGIC) && !Xlsx.isWorkbook(only))) {
        throw new InputException("the archive holds another archive; unpack it first");
      }
      return Formats.read(data.get(0), options);
    }
    return read(folder, options);
  }

  private static List<Path> withoutNotes(List<Path> files) {
    return files.stream()
        .filter(file -> !ABOUT.matcher(String.valueOf(file.getFileName())).matches())
        .toList();
  }

  /** Leaves out hidden and system files, and the results of earlier runs. */
  private static List<Path> files(Path folder) throws IOException {
    List<Path> all;
    try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      all = walk.filter(Files::isRegularFile).sorted().toList();
    }
    ForeignFormat.refuse(all);
    Set<Path> results = new HashSet<>();
    for (Path file : all) {
      if (file.endsWith(Manifest.NAME)) {
        Manifest.read(Objects.requireNonNull(file.getParent()))
            .files()
            .keySet()
            .forEach(name -> results.add(file.resolveSibling(name)));
      }
    }
    List<Path> files =
        all.stream()
            .filter(
                file ->
                    !results.contains(file)
                        && StreamSupport.stream(folder.relativize(file).spliterator(), false)
                            .noneMatch(part -> SYSTEM.matcher(part.toString()).matches()))
            .toList();
    if (files.isEmpty()) {
      throw new InputException(
          all.isEmpty()
              ? "the folder is empty"
              : "the folder holds only hidden files, or ones that tvs wrote; name the file to"
                  + " read");
    }
    return files;
  }
}
