package io.tvs.io.workbook;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Row;
import io.tvs.io.source.Rows;
import io.tvs.io.source.Settings;
import io.tvs.io.source.Words;
import io.tvs.io.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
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
  public static final String MAGIC = "PK\3\4";

  /** The empty columns to the left of a table are found from this many rows. */
  private static final int HEAD_ROWS = 50;

  /** Quoted text, bracketed colours and escaped characters in a number format. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");

  private final Iterator<org.dhatim.fastexcel.reader.Row> cells;
  private final int margin;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private final Row row = new Row();
  private int width;

  private Xlsx(Iterator<org.dhatim.fastexcel.reader.Row> cells, int margin) {
    this.cells = cells;
    this.margin = margin;
  }

  public static Dataset read(Path file, Settings options) throws IOException {
    requireWorkbook(file);
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false))) {
      List<Sheet> sheets =
          book.getSheets()
              .filter(
                  sheet ->
                      options.sheet != null || sheet.getVisibility() == SheetVisibility.VISIBLE)
              .toList();
      List<String> names = sheets.stream().map(Sheet::getName).toList();
      int chosen = options.sheet == null ? 0 : names.indexOf(options.sheet);
      if (chosen < 0 || sheets.isEmpty()) {
        throw new InputException("--sheet: there is no such sheet; present: " + Words.some(names));
      }
      int margin;
      try (Stream<org.dhatim.fastexcel.reader.Row> head = sheets.get(chosen).openStream()) {
        margin =
            head.limit(HEAD_ROWS)
                .flatMap(cells -> cells.getFirstNonEmptyCell().stream())
                .mapToInt(Cell::getColumnIndex)
                .min()
                .orElse(0);
      }
      try (Stream<org.dhatim.fastexcel.reader.Row> all = sheets.get(chosen).openStream()) {
        Dataset data = Table.read(new Xlsx(all.iterator(), margin), '\t', options);
        return options.sheet != null || sheets.size() == 1
            ? data
            : data.withWarning(
                "The first of the sheets "
                    + Words.some(names)
                    + " was read; --sheet names another.");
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
    if (!cells.hasNext()) {
      return null;
    }
    org.dhatim.fastexcel.reader.Row next = cells.next();
    row.reset(next.getRowNum());
    if (next.getFirstNonEmptyCell().filter(cell -> cell.getColumnIndex() < margin).isPresent()) {
      throw new InputException("line " + row.line() + " has a cell to the left of the table");
    }
    // A sheet does not store the empty cells that end a row.
    width = Math.max(width, next.getCellCount());
    for (int column = margin; column < width; column++) {
      row.add(next.getOptionalCell(column).map(this::text).orElse(""));
    }
    return row;
  }

  /** A date is stored as a number, but must not be read as one. */
  private String text(Cell cell) {
    if (cell.getType() == CellType.NUMBER && isDate(cell)) {
      return cell.asDate().toLocalDate().toString();
    }
    if (cell.getType() == CellType.FORMULA && Objects.toString(cell.getValue(), "").isEmpty()) {
      return "=" + cell.getFormula();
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

  /**
   * The sizes in a zip file's directory may lie, so the parts are also unpacked once, into nothing.
   */
  private static void requireWorkbook(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry("[Content_Types].xml") == null
          || zip.stream().noneMatch(entry -> entry.getName().matches("xl/workbook\\d*\\.xml"))) {
        throw new InputException(
            "this is a zip archive, but not an .xlsx workbook; unpack it, or save the table as"
                + " .xlsx or CSV");
      }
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
    }
  }
}
