package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.io.matrix.RowStore;
import io.tvs.io.matrix.TenX;
import io.tvs.io.source.Row;
import io.tvs.io.source.Rows;
import io.tvs.io.source.Settings;
import io.tvs.io.source.Source;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** A folder with one file of counts for each sample, as htseq-count and STAR write them. */
public final class CountFiles {
  private static final Pattern LINE = Pattern.compile("[^\t]+(\t\\d+(\\.\\d+)?){1,3}");
  private static final int PROBED_LINES = 4;

  private CountFiles() {}

  /** Returns whether a file starts with lines of a name and counts, after at most a header. */
  public static boolean holdsCounts(Path file) throws IOException {
    List<String> lines =
        Files.size(file) == 0
            ? List.of()
            : Source.of(file).head().lines().skip(1).limit(PROBED_LINES).toList();
    return !lines.isEmpty() && lines.stream().allMatch(line -> LINE.matcher(line).matches());
  }

  public static Dataset read(List<Path> files, Settings options) throws IOException {
    options.requireNoColumnNames("a folder of count files");
    Map<String, Double> first = counts(files.get(0), options);
    List<String> features = List.copyOf(first.keySet());
    try (RowStore store = new RowStore(features.size())) {
      for (Path file : files) {
        Map<String, Double> own = counts(file, options);
        if (!own.keySet().equals(first.keySet())) {
          throw new InputException(
              file.getFileName()
                  + " and "
                  + files.get(0).getFileName()
                  + " do not count the same features");
        }
        store.add(
            features.stream().mapToDouble(name -> Objects.requireNonNull(own.get(name))).toArray());
      }
      List<String> ids =
          files.stream()
              .map(
                  file ->
                      String.valueOf(file.getFileName())
                          .replaceFirst("(\\.(txt|tsv|tab|counts?|htseq|gz))+$", ""))
              .toList();
      return Words.named(store.finish(), ids, features)
          .withWarning(
              "Each file was read as one sample, from its first column of counts and without the"
                  + " rows that tally unassigned reads.");
    }
  }

  private static Map<String, Double> counts(Path file, Settings options) throws IOException {
    return TenX.within(
        file,
        options,
        lines -> {
          Map<String, Double> counts = new LinkedHashMap<>();
          Rows rows = lines.tabbed();
          for (Row row = rows.next(); row != null; row = rows.next()) {
            double count = row.size() < 2 ? Row.NOT_A_NUMBER : row.number(1, false);
            if (row.filled() == 0
                || RowRoles.isTally(row.text(0))
                || (row.line() == 1 && count == Row.NOT_A_NUMBER)) {
              continue;
            }
            if (count == Row.NOT_A_NUMBER || counts.put(row.text(0), count) != null) {
              throw lines.refusal(
                  "'" + Words.shorten(row.text(0)) + "' needs one line, with a count");
            }
          }
          return counts;
        });
  }
}
