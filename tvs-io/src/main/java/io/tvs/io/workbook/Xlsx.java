package io.tvs.io.workbook;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Names;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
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
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook, read as a table. */
public final class Xlsx implements RowReader {

  /** The empty columns to the left of a table are found from this many rows. */
  private static final int HEAD_ROWS = 50;

  /** Quoted text, bracketed colours and escaped characters in a number format. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[(?![hms]+])[^\\]]*]|[\\\\_*].");

  static final String WORKBOOK_PART = "xl/workbook\\d*\\.xml";

  private final Iterator<org.dhatim.fastexcel.reader.Row> cells;
  private final int margin;
  private final SheetLayout layout;
  private final Set<Integer> skipped;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private final Row row = new Row();
  private final List<String> hidden = new ArrayList<>();

  /** The merged ranges that reach the current row, with the text of each. */
  private final Map<CellRangeAddress, String> merged = new HashMap<>();

  private String uncalculated = "";
  private int width;

  private Xlsx(
      Iterator<org.dhatim.fastexcel.reader.Row> cells,
      int margin,
      SheetLayout layout,
      Set<Integer> skipped) {
    this.cells = cells;
    this.margin = margin;
    this.layout = layout;
    this.skipped = skipped;
  }

  public static Dataset read(Path file, ReadRequest options) throws IOException {
    return checkParts(file)
        ? StrictWorkbook.withCopy(file, copy -> readOrdinary(copy, options))
        : readOrdinary(file, options);
  }

  private static Dataset readOrdinary(Path file, ReadRequest options) throws IOException {
    boolean styled;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      styled = zip.stream().anyMatch(entry -> entry.getName().matches("xl/styles\\d*\\.xml"));
    }
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, false))) {
      List<Sheet> sheets =
          book.getSheets()
              .filter(
                  sheet ->
                      options.has(Setting.SHEET)
                          || sheet.getVisibility() == SheetVisibility.VISIBLE)
              .toList();
      List<String> names = sheets.stream().map(Sheet::getName).toList();
      int chosen =
          !options.has(Setting.SHEET)
              ? 0
              : Names.find(names, options.text(Setting.SHEET), Setting.SHEET, "sheet");
      // A chart, a note or an empty sheet may come before the table.
      while (!options.has(Setting.SHEET)
          && chosen < sheets.size()
          && margin(sheets.get(chosen)).isEmpty()) {
        chosen++;
      }
      chosen = chosen == sheets.size() ? 0 : chosen;
      Dataset data =
          read(sheets.get(chosen), SheetLayout.of(file, sheets.get(chosen).getId()), options);
      return options.has(Setting.SHEET) || sheets.size() == 1
          ? data
          : data.withNote(
              Message.of(
                  "Of the sheets "
                      + Words.some(names)
                      + ", '"
                      + Words.shorten(names.get(chosen))
                      + "' was read; ",
                  Setting.SHEET,
                  " names another."));
    } catch (ExcelReaderException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | NoSuchElementException e) {
      throw new InputException("the workbook is damaged (" + e.getMessage() + ")", e);
    }
  }

  private static Dataset read(Sheet sheet, SheetLayout layout, ReadRequest options)
      throws IOException {
    Map<Integer, String> skipped = hiddenColumns(sheet, layout, options);
    try (Stream<org.dhatim.fastexcel.reader.Row> all = sheet.openStream()) {
      Xlsx rows = new Xlsx(all.iterator(), margin(sheet).orElse(0), layout, skipped.keySet());
      Dataset data;
      try {
        data = Table.read(rows, '\t', options);
      } catch (InputException e) {
        throw rows.uncalculated.isEmpty()
            ? e
            : new InputException(Message.of(e.message(), ". " + rows.uncalculated), e);
      }
      ReadNotes left = new ReadNotes();
      Stream.of(
              leftOut("rows", rows.hidden),
              leftOut("columns", List.copyOf(skipped.values())),
              rows.uncalculated)
          .filter(note -> !note.isEmpty())
          .forEach(left::add);
      return left.attachTo(data);
    }
  }

  private static String leftOut(String lines, List<String> names) {
    return names.isEmpty()
        ? ""
        : "Hidden " + lines + " were left out (" + names.size() + "): " + Words.some(names) + ".";
  }

  /** Returns the first text of each hidden column that has no role. Metadata keep all of theirs. */
  private static Map<Integer, String> hiddenColumns(
      Sheet sheet, SheetLayout layout, ReadRequest options) throws IOException {
    Map<Integer, String> names = new TreeMap<>();
    if (!layout.hidden().isEmpty() && !options.ofMetadata()) {
      try (Stream<org.dhatim.fastexcel.reader.Row> head = sheet.openStream()) {
        head.limit(HEAD_ROWS)
            .filter(cells -> filled(cells) > 1)
            .flatMap(org.dhatim.fastexcel.reader.Row::stream)
            .filter(
                cell ->
                    cell != null
                        && layout.hidden().get(cell.getColumnIndex())
                        && !cell.getText().isEmpty())
            .forEach(cell -> names.putIfAbsent(cell.getColumnIndex(), cell.getText()));
      }
    }
    names.values().removeIf(options::names);
    return names;
  }

  @Override
  public @Nullable Row next() {
    org.dhatim.fastexcel.reader.Row next;
    do {
      if (!cells.hasNext()) {
        return null;
      }
      next = cells.next();
      followMerges(next);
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
      if (!skipped.contains(column)) {
        String own = next.getOptionalCell(column).map(this::text).orElse("");
        row.add(own.isEmpty() ? mergedText(column) : own);
      }
    }
    return row;
  }

  /**
   * A merged range stores its value once. One that is alone in its row is a title, and stays so.
   */
  private void followMerges(org.dhatim.fastexcel.reader.Row next) {
    int line = next.getRowNum() - 1;
    merged.keySet().removeIf(range -> range.getLastRow() < line);
    for (CellRangeAddress range : layout.merged().getOrDefault(line, List.of())) {
      if (filled(next) > 1) {
        merged.put(range, next.getOptionalCell(range.getFirstColumn()).map(this::text).orElse(""));
        width = Math.max(width, range.getLastColumn() + 1);
      }
    }
  }

  private String mergedText(int column) {
    return merged.entrySet().stream()
        .filter(entry -> entry.getKey().containsColumn(column))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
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
    if (cell.getType() == CellType.NUMBER && isDate(cell) && cell.asNumber().signum() >= 0) {
      LocalDateTime time = cell.asDate();
      return time.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? time.toLocalDate().toString()
          : time.toString();
    }
    if (cell.getType() == CellType.FORMULA && (cell.getValue() == null || layout.uncalculated())) {
      // The library does not tell a result of "" from a formula that was never calculated.
      String formula = Objects.toString(cell.getFormula(), "");
      if ("".equals(cell.getRawValue()) && formula.contains("\"\"")) {
        return "";
      }
      if (uncalculated.isEmpty()) {
        uncalculated =
            "Formulas such as that of "
                + cell.getAddress()
                + " were never calculated; recalculate the workbook in a spreadsheet, and save it.";
      }
      return "=" + formula;
    }
    return cell.getType() == CellType.ERROR
        ? Objects.toString(cell.getRawValue(), "#ERROR")
        : cell.getText();
  }

  private boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    // ECMA-376 gives these ids to its built-in date and time formats, East Asian and Thai among
    // them.
    return (id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58)
        || (id >= 71 && id <= 81)
        || dateFormats.computeIfAbsent(
            Objects.toString(cell.getDataFormatString(), ""), Xlsx::isDateFormat);
  }

  /** A date's format has a code for a part of one, and no place for digits but a second's. */
  private static boolean isDateFormat(String format) {
    String codes =
        LITERALS
            .matcher(format)
            .replaceAll("")
            .toLowerCase(Locale.ROOT)
            .replaceAll(";.*|general|standard|(?<=s)[.,]0+", "");
    return codes.matches("[^0#?]*[ymdhs][^0#?]*");
  }

  /** Returns whether a zip file is a workbook. */
  public static boolean isWorkbook(Source source) throws IOException {
    return source.withPlainFile(
        file -> {
          try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            return zip.getEntry("[Content_Types].xml") != null
                && zip.stream().anyMatch(entry -> entry.getName().matches(WORKBOOK_PART));
          }
        });
  }

  /**
   * Returns whether it is a {@link StrictWorkbook}. The sizes in a zip file's directory may lie, so
   * the parts are also unpacked once, into nothing.
   */
  private static boolean checkParts(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      long stored = Files.size(file);
      Limits.requireExpansion(
          zip.stream().mapToDouble(entry -> (double) entry.getSize()).sum(), stored);
      byte[] buffer = new byte[1 << 16];
      double total = 0;
      boolean strict = false;
      for (ZipEntry entry : zip.stream().toList()) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            total += count;
            strict |=
                StrictWorkbook.showsIn(new String(buffer, 0, count, StandardCharsets.ISO_8859_1));
            Limits.requireExpansion(total, stored);
          }
        }
      }
      return strict;
    }
  }
}
