package io.tvs.io.workbook;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Names;
import io.tvs.io.source.Row;
import io.tvs.io.source.Rows;
import io.tvs.io.source.Settings;
import io.tvs.io.source.Source;
import io.tvs.io.source.Words;
import io.tvs.io.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook, read as a table. */
public final class Xlsx implements Rows {

  /** The empty columns to the left of a table are found from this many rows. */
  private static final int HEAD_ROWS = 50;

  /** Quoted text, bracketed colours and escaped characters in a number format. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");

  private final Iterator<org.dhatim.fastexcel.reader.Row> cells;
  private final int margin;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private final Row row = new Row();
  private final List<String> hidden = new ArrayList<>();
  private int width;

  private Xlsx(Iterator<org.dhatim.fastexcel.reader.Row> cells, int margin) {
    this.cells = cells;
    this.margin = margin;
  }

  public static Dataset read(Path file, Settings options) throws IOException {
    boolean styled = checkParts(file);
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, false))) {
      List<Sheet> sheets =
          book.getSheets()
              .filter(
                  sheet ->
                      options.sheet != null || sheet.getVisibility() == SheetVisibility.VISIBLE)
              .toList();
      List<String> names = sheets.stream().map(Sheet::getName).toList();
      int chosen = options.sheet == null ? 0 : Names.find(names, options.sheet, "--sheet", "sheet");
      // A chart, a note or an empty sheet may come before the table.
      while (options.sheet == null
          && chosen < sheets.size()
          && margin(sheets.get(chosen)).isEmpty()) {
        chosen++;
      }
      chosen = chosen == sheets.size() ? 0 : chosen;
      try (Stream<org.dhatim.fastexcel.reader.Row> all = sheets.get(chosen).openStream()) {
        Xlsx rows = new Xlsx(all.iterator(), margin(sheets.get(chosen)).orElse(0));
        Dataset data = Table.read(rows, '\t', options);
        if (!rows.hidden.isEmpty()) {
          data =
              data.withWarning(
                  "Hidden rows were left out ("
                      + rows.hidden.size()
                      + "): "
                      + Words.some(rows.hidden)
                      + ".");
        }
        return options.sheet != null || sheets.size() == 1
            ? data
            : data.withWarning(
                "Of the sheets "
                    + Words.some(names)
                    + ", '"
                    + Words.shorten(names.get(chosen))
                    + "' was read; --sheet names another.");
      }
    } catch (ExcelReaderException
        | NumberFormatException
        | IndexOutOfBoundsException
        | NoSuchElementException e) {
      throw new InputException("the workbook is damaged (" + e.getMessage() + ")", e);
    }
  }

  @Override
  public @Nullable Row next() {
    org.dhatim.fastexcel.reader.Row next;
    do {
      if (!cells.hasNext()) {
        return null;
      }
      next = cells.next();
    } while (next.isHidden() && hidden.add(Integer.toString(next.getRowNum())));
    row.reset(next.getRowNum());
    Optional<Cell> outside =
        next.getFirstNonEmptyCell().filter(cell -> cell.getColumnIndex() < margin);
    if (outside.isPresent()) {
      if (filled(next) > 1) {
        throw new InputException("line " + row.line() + " has a cell to the left of the table");
      }
      row.add(text(outside.get()));
      return row;
    }
    // A sheet does not store the empty cells that end a row.
    width = Math.max(width, next.getCellCount());
    for (int column = margin; column < width; column++) {
      row.add(next.getOptionalCell(column).map(this::text).orElse(""));
    }
    return row;
  }

  /**
   * Returns the first column of the sheet's table, if it has one: two rows of two cells or more.
   */
  private static OptionalInt margin(Sheet sheet) throws IOException {
    try (Stream<org.dhatim.fastexcel.reader.Row> head = sheet.openStream()) {
      int[] starts =
          head.limit(HEAD_ROWS)
              .filter(cells -> filled(cells) > 1)
              .flatMap(cells -> cells.getFirstNonEmptyCell().stream())
              .mapToInt(Cell::getColumnIndex)
              .toArray();
      return starts.length < 2 ? OptionalInt.empty() : Arrays.stream(starts).min();
    } catch (ExcelReaderException e) {
      // A sheet that is only a chart has no part of cells. Damage shows again
      // when the table is read.
      return OptionalInt.empty();
    }
  }

  private static long filled(org.dhatim.fastexcel.reader.Row cells) {
    return cells.stream().filter(cell -> cell != null && !cell.getText().isEmpty()).count();
  }

  /** A date is stored as a number, but must not be read as one. */
  private String text(Cell cell) {
    if (cell.getType() == CellType.NUMBER && isDate(cell)) {
      LocalDateTime time = cell.asDate();
      return time.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? time.toLocalDate().toString()
          : time.toString();
    }
    if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
      // The library does not tell a result of "" from a formula that was never calculated.
      String formula = Objects.toString(cell.getFormula(), "");
      return "".equals(cell.getRawValue()) && formula.contains("\"\"") ? "" : "=" + formula;
    }
    return cell.getType() == CellType.ERROR
        ? Objects.toString(cell.getRawValue(), "#ERROR")
        : cell.getText();
  }

  private boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    // ECMA-376 gives these ids to its built-in date and time formats.
    return (id >= 14 && id <= 22)
        || (id >= 45 && id <= 47)
        || dateFormats.computeIfAbsent(
            Objects.toString(cell.getDataFormatString(), ""),
            format ->
                LITERALS
                    .matcher(format)
                    .replaceAll("")
                    .matches("(?i).*(yy|mm|dd|d[-/.]m|m[-/.]d).*"));
  }

  /** Returns whether a zip file is a workbook. */
  public static boolean isWorkbook(Source source) throws IOException {
    return source.withPlainFile(
        file -> {
          try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            return zip.getEntry("[Content_Types].xml") != null
                && zip.stream().anyMatch(entry -> entry.getName().matches("xl/workbook\\d*\\.xml"));
          }
        });
  }

  /**
   * Returns whether there is a part of styles. The sizes in a zip file's directory may lie, so the
   * parts are also unpacked once, into nothing.
   */
  private static boolean checkParts(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      long stored = Files.size(file);
      Limits.requireExpansion(
          zip.stream().mapToDouble(entry -> (double) entry.getSize()).sum(), stored);
      byte[] buffer = new byte[1 << 16];
      double total = 0;
      for (ZipEntry entry : zip.stream().toList()) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            total += count;
            Limits.requireExpansion(total, stored);
          }
        }
      }
      return zip.stream().anyMatch(entry -> entry.getName().matches("xl/styles\\d*\\.xml"));
    }
  }
}
