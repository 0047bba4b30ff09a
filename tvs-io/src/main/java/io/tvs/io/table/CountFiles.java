package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.io.matrix.MatrixWriter;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.Source;
import io.tvs.io.source.TextFile;
import io.tvs.io.source.Words;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A folder with one table of counts for each sample, as htseq-count, STAR, featureCounts, salmon,
 * kallisto and RSEM write them.
 */
public final class CountFiles {
  /** What those tools call the count, beside lengths and abundances that also vary by sample. */
  private static final Pattern COUNT =
      Pattern.compile("(?i)NumReads|unstranded|reads|((est|expected|raw|read)[ _.]?)?counts?");

  private static final Pattern COMPRESSED = Pattern.compile("(?i)\\.(gz|bz2|xz|zst)$");
  private static final Pattern PLAIN_ENDINGS =
      Pattern.compile("(?i)(\\.(txt|tsv|tab|counts?|htseq))+$");

  /** A file's layout is judged by this many rows. */
  private static final int PROBED_ROWS = 50;

  /**
   * A tool that gives each sample a folder writes at most this many other files of a kind there.
   */
  private static final int FILES_OF_A_RUN = 10;

  private CountFiles() {}

  /**
   * Returns the files that hold the samples' counts, or none. The tools write logs and summaries
   * beside them, so these are the bulkiest kind of file of which each holds a table of counts.
   */
  public static List<Path> among(List<Path> files, ReadRequest options) throws IOException {
    Collection<List<Path>> kinds =
        files.stream()
            .collect(Collectors.groupingBy(CountFiles::ending, TreeMap::new, Collectors.toList()))
            .values();
    List<Path> best = List.of();
    int commonest = kinds.stream().mapToInt(List::size).max().orElse(0);
    for (List<Path> kind : kinds) {
      // A few tables among many documents are not the samples.
      boolean ownFolders = kind.stream().map(Path::getParent).distinct().count() == kind.size();
      boolean samples = kind.size() * (ownFolders ? FILES_OF_A_RUN : 2) >= commonest;
      if (samples
          && (kind.size() > 1 || files.size() == 1)
          && bytes(kind) > bytes(best)
          && allHoldCounts(kind, options)) {
        best = kind;
      }
    }
    return best;
  }

  /** Reads the files that {@link #among} gave. */
  public static Dataset read(Path folder, List<Path> files, ReadRequest options)
      throws IOException {
    options.requireNoColumnNames("a folder of count files");
    Head head = Head.of(files.get(0), options);
    int column = countColumn(head, Head.of(files.get(files.size() - 1), options));
    Map<String, Double> first = counts(files.get(0), head, column, options);
    List<String> features = List.copyOf(first.keySet());
    try (MatrixWriter store = new MatrixWriter(features.size())) {
      for (Path file : files) {
        Map<String, Double> own = counts(file, head, column, options);
        if (!own.keySet().equals(first.keySet())) {
          throw new InputException(
              "the tables "
                  + folder.relativize(file)
                  + " and "
                  + folder.relativize(files.get(0))
                  + " do not count the same features");
        }
        store.add(
            features.stream().mapToDouble(name -> Objects.requireNonNull(own.get(name))).toArray());
      }
      return Words.named(store.finish(), ids(folder, files), features)
          .withNote(
              "Each of the "
                  + files.size()
                  + " tables was read as one sample, from its column "
                  + (head.names().isEmpty()
                      ? Integer.toString(column + 1)
                      : "'" + Words.shorten(head.names().get(column)) + "'")
                  + " and without any rows that tally unassigned reads.");
    }
  }

  /** The count is the column that is named as one, or else the one that differs between samples. */
  private static int countColumn(Head one, Head other) {
    int[] numeric = one.numeric().toArray();
    int[] named =
        one.numeric()
            .filter(c -> !one.names().isEmpty() && COUNT.matcher(one.names().get(c)).matches())
            .toArray();
    int[] varying = one.numeric().filter(c -> !one.cells(c).equals(other.cells(c))).toArray();
    for (int[] choice : List.of(numeric, named, varying)) {
      if (choice.length == 1) {
        return choice[0];
      }
    }
    if (one.rows().stream().anyMatch(row -> RowRoles.isTally(row.text(0)))) {
      // STAR has no header, and gives the unstranded count first.
      return numeric[0];
    }
    throw new InputException(
        "the folder holds tables with several columns of numbers, and none is named 'count'; name"
            + " one file, or join them into one table");
  }

  private static Map<String, Double> counts(Path file, Head like, int column, ReadRequest options)
      throws IOException {
    Head own = Head.of(file, options);
    String name = like.name(column);
    if (own.width() != like.width()
        || (COUNT.matcher(name).matches() && !own.name(column).equals(name))) {
      throw new InputException(file + " has other columns than the first table");
    }
    try {
      return DelimitedTable.withRows(
          TextFile.of(Source.of(file), options),
          rows -> {
            Map<String, Double> counts = new LinkedHashMap<>();
            for (Row row = rows.next(); row != null; row = rows.next()) {
              if (row.line() < own.rows().get(0).line()
                  || row.filled() == 0
                  || RowRoles.isTally(row.text(0))) {
                continue;
              }
              double count = row.size() <= column ? Row.NOT_A_NUMBER : row.number(column, false);
              if (count == Row.NOT_A_NUMBER || counts.put(row.text(0), count) != null) {
                throw new InputException(
                    "line "
                        + row.line()
                        + ": '"
                        + Words.shorten(row.text(0))
                        + "' needs one line of the table, with a count");
              }
            }
            return counts;
          });
    } catch (InputException e) {
      throw e.at(file);
    }
  }

  /**
   * Samples are named by their files or, where a tool gives all files one name, by their folders.
   */
  private static List<String> ids(Path folder, List<Path> files) {
    Function<Path, String> path =
        file -> folder.relativize(file).toString().replace(File.separatorChar, '/');
    return Stream.<Function<Path, String>>of(
            file -> stem(file).replaceFirst("\\.csv$", ""),
            file ->
                String.valueOf(
                    Objects.requireNonNull(file.toAbsolutePath().getParent()).getFileName()))
        .map(name -> files.stream().map(name).toList())
        .filter(names -> Set.copyOf(names).size() == files.size())
        .findFirst()
        .orElseGet(() -> files.stream().map(path).toList());
  }

  private static String uncompressed(Path file) {
    return COMPRESSED.matcher(String.valueOf(file.getFileName())).replaceFirst("");
  }

  private static String stem(Path file) {
    return PLAIN_ENDINGS.matcher(uncompressed(file)).replaceFirst("");
  }

  private static String ending(Path file) {
    String name = uncompressed(file);
    return stem(file).equals(name) && name.contains(".")
        ? name.substring(name.lastIndexOf('.'))
        : "";
  }

  private static long bytes(List<Path> files) {
    return files.stream().mapToLong(file -> file.toFile().length()).sum();
  }

  private static boolean allHoldCounts(List<Path> files, ReadRequest options) throws IOException {
    try {
      for (Path file : files) {
        if (!Head.of(file, options).holdsCounts()) {
          return false;
        }
      }
      return true;
    } catch (InputException | CharacterCodingException | UncheckedIOException e) {
      // What cannot be parsed as a table holds no counts; the next reader says what is wrong.
      return false;
    }
  }

  /** The start of one file. {@code names} is empty if it has no header. */
  private record Head(List<String> names, List<Row> rows) {
    static Head of(Path file, ReadRequest options) throws IOException {
      List<Row> rows =
          DelimitedTable.withRows(
              TextFile.of(Source.of(file), options),
              all -> {
                List<Row> first = new ArrayList<>();
                for (Row row = all.next();
                    row != null && first.size() < PROBED_ROWS;
                    row = all.next()) {
                  if (row.filled() > 0 && !row.isComment()) {
                    first.add(row.copy());
                  }
                }
                return first;
              });
      if (rows.size() < 2) {
        return new Head(List.of(), List.of());
      }
      Row top = rows.get(0);
      Row next = rows.get(1);
      boolean named =
          IntStream.range(1, Math.min(top.size(), next.size()))
              .anyMatch(c -> top.isWord(c) && !next.isWord(c));
      return named
          ? new Head(
              IntStream.range(0, next.size()).mapToObj(top::text).toList(),
              rows.subList(1, rows.size()))
          : new Head(List.of(), rows);
    }

    int width() {
      return rows.isEmpty() ? 0 : rows.get(0).size();
    }

    String name(int column) {
      return names.isEmpty() ? "" : names.get(column);
    }

    boolean holdsCounts() {
      return rows.stream().allMatch(row -> row.size() == width())
          && numeric().findAny().isPresent();
    }

    IntStream numeric() {
      return IntStream.range(1, width())
          .filter(
              c -> !Columns.holdsText(rows, c) && rows.stream().anyMatch(row -> !row.isMissing(c)));
    }

    Map<String, String> cells(int column) {
      return rows.stream()
          .collect(
              Collectors.toMap(row -> row.text(0), row -> row.text(column), (kept, other) -> kept));
    }
  }
}
