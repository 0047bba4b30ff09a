package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Setting;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Lines;
import io.tvs.io.source.Names;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tab-separated formats that fix a feature in each row: GCT, GEO series matrices and featureCounts.
 */
public final class ExpressionTables {
  private static final Pattern COUNTS_ANNOTATION =
      Pattern.compile("Chr|Start|End|Strand|Length|(gene|transcript)_\\w+");

  private ExpressionTables() {}

  /**
   * GCT 1.2 has one column of descriptions; 1.3 gives the numbers of annotation columns and rows.
   */
  public static Dataset gct(Lines lines, ReadRequest options) throws IOException {
    RowReader rows = lines.tabbed();
    boolean annotated = require(rows, "its version").text(0).equals("#1.3");
    String[] sizes =
        String.join(" ", require(rows, "its sizes").texts(0)).strip().split("\\s+", -1);
    if (sizes.length != (annotated ? 4 : 2)
        || !Arrays.stream(sizes).allMatch(size -> size.matches("\\d{1,15}"))) {
      throw lines.refusal("this GCT version gives " + (annotated ? "four" : "two") + " sizes here");
    }
    int[] counts =
        Arrays.stream(sizes)
            .mapToInt(size -> Limits.dimension(Long.parseLong(size), "rows or columns"))
            .toArray();
    int first = 1 + (annotated ? counts[2] : 1);
    List<String> header = require(rows, "its column names").texts(0);
    if (header.size() - first != counts[1]) {
      throw lines.refusal(
          "the header claims "
              + counts[1]
              + " samples, but names "
              + Math.max(0, header.size() - first));
    }
    Map<String, List<String>> annotations = new LinkedHashMap<>();
    for (int r = 0; annotated && r < counts[3]; r++) {
      Row row = require(rows, "its annotations");
      annotations.put(row.text(0), row.texts(first));
    }
    Dataset data = table(header, first, annotations, rows, options);
    if (data.features() != counts[0]) {
      throw new InputException(
          "the header claims " + counts[0] + " features, but the file holds " + data.features());
    }
    return data;
  }

  public static Dataset geo(Lines lines, ReadRequest options) throws IOException {
    RowReader rows = lines.tabbed();
    Map<String, List<String>> annotations = new LinkedHashMap<>();
    for (Row row = require(rows, "its table");
        !row.text(0).equalsIgnoreCase("!series_matrix_table_begin");
        row = require(rows, "its table")) {
      if (row.text(0).startsWith("!Sample_")) {
        annotate(row, annotations);
      }
    }
    List<String> header = require(rows, "its column names").texts(0);
    int[] count = {0};
    return table(
        header,
        1,
        annotations,
        () -> {
          Row row = require(rows, "!series_matrix_table_end");
          if (!row.text(0).equalsIgnoreCase("!series_matrix_table_end")) {
            count[0]++;
            return row;
          }
          if (count[0] == 0) {
            throw new InputException(
                "the series has no data table; sequencing series keep their values in supplementary"
                    + " files");
          }
          return null;
        },
        options);
  }

  /**
   * Characteristics share one name, and a sample that lacks one moves its others up a line. So each
   * cell goes by its own "key: value", and a second channel's keys are marked as such.
   */
  private static void annotate(Row row, Map<String, List<String>> annotations) {
    String name = row.text(0).substring(1);
    List<String> cells = row.texts(1);
    if (!name.contains("characteristics")
        || cells.stream().noneMatch(cell -> cell.contains(": "))) {
      annotations.putIfAbsent(name, cells);
      return;
    }
    for (int s = 0; s < cells.size(); s++) {
      String[] pair = cells.get(s).split(": ", 2);
      if (pair.length == 2) {
        List<String> values =
            new ArrayList<>(
                annotations.getOrDefault(
                    pair[0] + (name.endsWith("ch2") ? ":ch2" : ""), List.of()));
        values.addAll(Collections.nCopies(Math.max(0, s + 1 - values.size()), ""));
        values.set(s, pair[1].strip());
        annotations.put(pair[0] + (name.endsWith("ch2") ? ":ch2" : ""), values);
      }
    }
  }

  public static Dataset featureCounts(Lines lines, ReadRequest options) throws IOException {
    RowReader rows = lines.tabbed();
    Row row = require(rows, "its column names");
    while (row.isComment() || row.filled() == 0) {
      row = require(rows, "its column names");
    }
    List<String> header = row.texts(0);
    // Users cut some of these columns off, and --extraAttributes adds others.
    int first = 1;
    while (first < header.size() && COUNTS_ANNOTATION.matcher(header.get(first)).matches()) {
      first++;
    }
    return table(header, first, Map.of(), rows, options);
  }

  /** MaxQuant's proteinGroups.txt has several blocks of columns, each with every sample. */
  public static Dataset maxQuant(Lines lines, ReadRequest options) throws IOException {
    RowReader rows = lines.tabbed();
    List<String> all = require(rows, "its column names").texts(0);
    String block =
        all.stream().anyMatch(name -> name.startsWith("LFQ intensity "))
            ? "LFQ intensity "
            : "Intensity ";
    int id =
        !options.has(Setting.ID_COLUMN)
            ? 0
            : Columns.find(all, options.text(Setting.ID_COLUMN), Setting.ID_COLUMN);
    int[] samples =
        IntStream.range(0, all.size()).filter(c -> all.get(c).startsWith(block)).toArray();
    int[] flags =
        Stream.of("Reverse", "Potential contaminant", "Only identified by site")
            .mapToInt(all::indexOf)
            .filter(c -> c >= 0)
            .toArray();
    Row kept = new Row();
    RowReader proteins =
        () -> {
          for (Row row = rows.next(); row != null; row = rows.next()) {
            if (Arrays.stream(flags).mapToObj(row::text).noneMatch("+"::equals)) {
              kept.reset(row.line());
              IntStream.concat(IntStream.of(id), Arrays.stream(samples))
                  .mapToObj(row::text)
                  .forEach(kept::add);
              return kept;
            }
          }
          return null;
        };
    List<String> header =
        Stream.concat(
                Stream.of(all.get(id)),
                Arrays.stream(samples).mapToObj(c -> all.get(c).substring(block.length())))
            .toList();
    // A user who left out other blocks by name has no more need to.
    List<String> dropped =
        Names.rejoin(options.texts(Setting.DROP_COLUMNS), all).stream()
            .filter(name -> name.startsWith(block) || !all.contains(name))
            .map(name -> name.replace(block, ""))
            .toList();
    return table(
            header,
            1,
            Map.of(),
            proteins,
            options.withAll(Setting.ID_COLUMN, List.of()).withAll(Setting.DROP_COLUMNS, dropped))
        .withNote(
            "MaxQuant's columns '"
                + block
                + "...' were read, without the proteins that it flags as reversed, contaminants or"
                + " identified only by site.");
  }

  private static Dataset table(
      List<String> header,
      int first,
      Map<String, List<String>> annotations,
      RowReader rows,
      ReadRequest options)
      throws IOException {
    options.requireNoTableOptions("an expression table");
    Set<Integer> dropped =
        Names.rejoin(options.texts(Setting.DROP_COLUMNS), header).stream()
            .map(name -> Columns.find(header, name, Setting.DROP_COLUMNS))
            .collect(Collectors.toSet());
    int[] samples =
        IntStream.range(first, header.size()).filter(column -> !dropped.contains(column)).toArray();
    Columns columns =
        Columns.of(
            !options.has(Setting.ID_COLUMN)
                ? 0
                : Columns.find(header, options.text(Setting.ID_COLUMN), Setting.ID_COLUMN),
            samples);
    Dataset data = Table.readFeatureRows(header, columns, rows, options);
    for (Map.Entry<String, List<String>> annotation : annotations.entrySet()) {
      List<String> values = annotation.getValue();
      data =
          data.withMetadata(
              annotation.getKey(),
              Arrays.stream(samples)
                  .mapToObj(
                      column -> column - first < values.size() ? values.get(column - first) : "")
                  .toList());
    }
    return options.noteFixedOrientation(data);
  }

  private static Row require(RowReader rows, String what) throws IOException {
    Row row = rows.next();
    if (row == null) {
      throw new InputException("the file is cut short: it ends before " + what);
    }
    return row;
  }
}
