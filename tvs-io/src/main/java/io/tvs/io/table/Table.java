package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.api.RowMatrix;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.api.internal.Doubt;
import io.tvs.io.matrix.MatrixWriter;
import io.tvs.io.matrix.Subset;
import io.tvs.io.matrix.Transposed;
import io.tvs.io.source.Amounts;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import io.tvs.io.source.Words;
import io.tvs.model.prepare.MissingCodes;
import io.tvs.numerics.support.linear.Vectors;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads rows of cells into a data set. Every cell of a value column is a number, missing, or an
 * error.
 */
public final class Table {
  private final ReadRequest options;
  private final TableHead head;
  private final Columns columns;
  private final boolean decimalComma;
  private final Amounts amounts;
  private final Missing rule;
  private final List<Double> codes;
  private final ReadNotes notes;
  private final List<String> rowNames = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final Map<String, List<String>> metadata = new LinkedHashMap<>();
  private final Map<String, List<String>> categories = new LinkedHashMap<>();
  private final Map<String, String> shared = new HashMap<>();
  private final RowRoles roles;
  private final Optional<ThousandsWatch> thousands;
  private final Map<Integer, Dates> dates = new TreeMap<>();
  private final double[] values;

  Table(TableHead head, Columns columns, char delimiter, ReadRequest options, ReadNotes notes) {
    this.options = options;
    this.head = head;
    this.notes = notes;
    this.columns = columns;
    rule = options.missing();
    codes = options.missingCodes();
    roles = new RowRoles(head.names().size());
    decimalComma =
        options
            .decimalComma()
            .orElseGet(() -> DecimalMark.isComma(head.data(), columns.values(), delimiter));
    amounts = new Amounts(head.data(), decimalComma);
    // In a table with semicolons, the first rows have settled it.
    thousands =
        options.decimalComma().isEmpty() && delimiter != ';'
            ? Optional.of(new ThousandsWatch())
            : Optional.empty();
    values = new double[columns.values().length];
    for (int column : options.transposed() ? new int[0] : columns.values()) {
      Dates.of(head.data(), column).ifPresent(way -> dates.put(column, way));
    }
    if (!dates.isEmpty()) {
      notes.add(
          "Columns of dates, read as days since 1970-01-01: "
              + Words.some(dates.keySet().stream().map(head.names()::get).toList())
              + ".");
    }
  }

  /** Reads a table whose layout is yet to be found. */
  public static Dataset read(RowReader rows, char delimiter, ReadRequest options)
      throws IOException {
    ReadNotes notes = new ReadNotes();
    if (options.has(Setting.LONG)) {
      TableHead head =
          HeaderSearch.naming(options.longColumns().get(2), Setting.LONG, rows, delimiter, notes);
      return LongTable.read(head, rows, delimiter, options, notes);
    }
    if (options.has(Setting.TEXT_COLUMN)) {
      TableHead head =
          HeaderSearch.naming(
              options.text(Setting.TEXT_COLUMN), Setting.TEXT_COLUMN, rows, delimiter, notes);
      return read(head, rows, false, options, notes);
    }
    return laidOut(rows, delimiter, options, notes).read(rows, false);
  }

  /** Finds the layout from the first rows, which it keeps. */
  static Table laidOut(RowReader rows, char delimiter, ReadRequest options, ReadNotes notes)
      throws IOException {
    TableHead head = HeaderSearch.read(rows, options, notes);
    if (options.doubts() && RowShapes.isTriangle(head.data())) {
      throw Doubt.of(
          "each row has one value more or fewer than the one above, so this seems to be half of a"
              + " table of distances. Cluster the table of features that they came from");
    }
    if (delimiter == ','
        && head.named()
        && head.names().size() == 2
        && head.names().get(0).isEmpty()
        && options.decimalComma().isEmpty()
        && head.data().stream()
            .allMatch(row -> row.text(0).matches("-?\\d+") && row.text(1).matches("\\d+"))) {
      throw new InputException(
          "this may be one column with decimal commas, or row numbers and one feature; save it with"
              + " decimal points and a full header");
    }
    return new Table(head, Columns.of(head, options, notes), delimiter, options, notes);
  }

  /** Reads a table whose format gives the names of its columns. */
  public static Dataset read(
      List<String> names, RowReader rows, ReadRequest options, ReadNotes notes) throws IOException {
    return read(TableHead.of(names, rows), rows, false, options, notes);
  }

  /** Reads a table whose header is known. */
  static Dataset read(
      TableHead head, RowReader rest, boolean sparse, ReadRequest options, ReadNotes notes)
      throws IOException {
    if (options.has(Setting.LONG)) {
      return LongTable.read(head, rest, ',', options, notes);
    }
    return options.has(Setting.TEXT_COLUMN)
        ? notes.attachTo(
            Documents.ofColumn(
                head.names(), head.data(), rest, options.text(Setting.TEXT_COLUMN), options))
        : new Table(head, Columns.of(head, options, notes), ',', options, notes).read(rest, sparse);
  }

  /** Reads a table of known layout that has a feature in each row. */
  static Dataset readFeatureRows(
      List<String> header, Columns columns, RowReader rows, ReadRequest options)
      throws IOException {
    Row first = rows.next();
    TableHead head = new TableHead(header, true, first == null ? List.of() : List.of(first.copy()));
    return new Table(head, columns, '\t', options.forFeatureRows(), new ReadNotes())
        .read(rows, false);
  }

  TableHead head() {
    return head;
  }

  /** Returns the values of the row that was last parsed. */
  double[] values() {
    return values;
  }

  String name(Row row) {
    return columns.id() < 0 ? "" : row.text(columns.id());
  }

  /**
   * Returns what was left out of the rows that were parsed. Refuses them if their marks are in
   * doubt.
   */
  List<Message> finishRows() {
    thousands.ifPresent(ThousandsWatch::requireNone);
    return roles.notes().stream().map(Message::of).toList();
  }

  /** Returns the rows to {@link #parse}: those that were read ahead, and then the rest. */
  RowReader rows(List<Row> first, RowReader rest) {
    Deque<Row> waiting = new ArrayDeque<>(first);
    return () -> {
      Row row = waiting.isEmpty() ? rest.next() : waiting.poll();
      List<Row> blank =
          row != null
              ? roles.reclaimBefore(row)
              : rule == Missing.ZERO ? roles.reclaimLast() : List.of();
      if (blank.isEmpty()) {
        return row;
      }
      Optional.ofNullable(row).map(Row::copy).ifPresent(waiting::push);
      IntStream.range(0, blank.size()).forEach(b -> waiting.push(blank.get(blank.size() - 1 - b)));
      return waiting.poll();
    };
  }

  private Dataset read(RowReader rest, boolean sparse) throws IOException {
    RowMatrix matrix = withoutMargin(load(rest, sparse));
    if (options.doubts()) {
      requireSamplesInRows(matrix);
    }
    return assemble(matrix);
  }

  private void requireSamplesInRows(RowMatrix matrix) {
    String corner = columns.id() < 0 ? "" : head.names().get(columns.id());
    Optional<Message> asLong = LongLayout.advice(head, column -> cells(column, matrix));
    if (asLong.isPresent()) {
      throw Doubt.of(asLong.get());
    }
    if (!options.transposed() && Words.namesFeatures(corner)) {
      throw Doubt.of(
          "the column '"
              + Words.shorten(corner)
              + "' names the rows, so they seem to be features. To cluster the columns, give ",
          Setting.TRANSPOSE);
    }
    List<String> samples = options.transposed() ? columnNames() : rowNames;
    if (!samples.isEmpty() && Words.isSummaryName(samples.get(samples.size() - 1))) {
      throw Doubt.of(
          "the last sample, '"
              + samples.get(samples.size() - 1)
              + "', seems to sum up the others. Remove it");
    }
  }

  /** Returns every cell of a column that was read, or none. */
  private List<?> cells(int column, RowMatrix matrix) {
    int place = Arrays.binarySearch(columns.values(), column);
    return column == columns.id()
        ? rowNames
        : place >= 0
            ? Arrays.stream(matrix.gatherColumns(new int[] {place}, Workers.serial()).values())
                .boxed()
                .toList()
            : categories.getOrDefault(head.names().get(column), List.of());
  }

  private List<String> columnNames() {
    return Arrays.stream(columns.values()).mapToObj(head.names()::get).toList();
  }

  /** Reads the start of a table, whose last row is therefore no total. */
  Dataset preview(RowReader rest) throws IOException {
    return assemble(load(rest, false));
  }

  private RowMatrix load(RowReader rest, boolean sparse) throws IOException {
    if (head.data().isEmpty()) {
      throw new InputException("the table is empty: it has a header but no data rows");
    }
    if (values.length + columns.categories().length == 0 && !options.ofMetadata()) {
      throw new InputException(
          Message.of(
              "the table has no data: no column holds numbers. For documents, give ",
              Setting.TEXT_COLUMN));
    }
    try (MatrixWriter store =
        sparse ? MatrixWriter.sparse(values.length) : new MatrixWriter(values.length)) {
      RowReader rows = rows(head.data(), rest);
      for (Row row = rows.next(); row != null; row = rows.next()) {
        add(row, store);
      }
      return store.finish();
    }
  }

  private RowMatrix withoutMargin(RowMatrix matrix) {
    int margin = columns.id() < 0 ? -1 : Margins.row(matrix).orElse(-1);
    if (margin < 0 || options.knownFeatures().contains(rowNames.get(margin))) {
      return matrix;
    }
    notes.add(
        "A row is the total or mean of the others, so it was left out: '"
            + Words.shorten(rowNames.remove(margin))
            + "'.");
    if (!options.transposed()) {
      Stream.of(List.of(labels), metadata.values(), categories.values())
          .flatMap(Collection::stream)
          .filter(cells -> !cells.isEmpty())
          .forEach(cells -> cells.remove(margin));
    }
    int[] rest = IntStream.range(0, matrix.rows()).filter(i -> i != margin).toArray();
    return Subset.of(matrix, rest, Vectors.range(matrix.columns()));
  }

  private void add(Row row, MatrixWriter store) throws IOException {
    if (parse(row, () -> (options.transposed() ? "f" : "s") + (rowNames.size() + 1))) {
      store.add(values);

      rowNames.add(name(row));
      if (columns.label() >= 0) {
        labels.add(row.text(columns.label()));
      }
    }
  }

  /**
   * Returns whether a row is data, and if so reads its values. A refusal calls a row with no name
   * {@code invented}.
   */
  boolean parse(Row row, Supplier<String> invented) {
    int width = head.names().size();
    int filled = row.filled();
    if (filled == 0 || (row.isComment() && (filled == 1 || row.size() < width))) {
      return false;
    }
    String name = name(row);
    if (!roles.isData(row, name)) {
      return false;
    }
    for (int column : columns.blank()) {
      if (!row.text(column).isEmpty()) {
        throw new InputException(
            "line "
                + row.line()
                + " has a value in column "
                + (column + 1)
                + ", which has no name and is otherwise blank");
      }
    }
    if (row.size() < width || filled > width) {
      throw new InputException(
          "line "
              + row.line()
              + (columns.id() < 0 ? "" : " ('" + Words.shorten(row.text(columns.id())) + "')")
              + " has "
              + (filled > width ? filled : row.size())
              + " cells, but the "
              + (head.named() ? "header" : "table")
              + " has "
              + width);
    }
    int[] wanted = columns.values();
    if (options.transposed() && options.is(Setting.LABEL_COLUMN, name)) {
      Arrays.stream(wanted).mapToObj(row::text).forEach(labels::add);
      return false;
    }
    if (options.transposed() && options.annotations().contains(name)) {
      metadata.put(name, Arrays.stream(wanted).mapToObj(row::text).toList());
      return false;
    }
    // A total may have blank cells. If it proves to be data, its missing values are refused later.
    Missing missing = Words.isSummaryName(name) ? Missing.KEEP : rule;
    for (int column : columns.metadata()) {
      keep(metadata, column, row.text(column));
    }
    for (int column : columns.categories()) {
      // "None" and "-" are answers as often as they are missing values.
      boolean absent = row.isMissing(column) && !row.text(column).matches("(?i)none|-");
      absent |= MissingCodes.isCode(row.number(column, decimalComma), codes);
      if (absent && missing == Missing.ERROR) {
        throw refusal(row, name.isEmpty() ? invented.get() : name, column);
      }
      keep(categories, column, absent ? "" : row.text(column));
    }
    for (int v = 0; v < wanted.length; v++) {
      double value = row.number(wanted[v], decimalComma);
      if (!dates.isEmpty() && dates.containsKey(wanted[v]) && !Double.isNaN(value)) {
        value = dates.get(wanted[v]).days(row.text(wanted[v]));
      }
      if (value == Row.NOT_A_NUMBER && !dates.containsKey(wanted[v])) {
        value = amounts.value(row.text(wanted[v]), wanted[v]);
      } else if (amounts.holdsPercentages(wanted[v]) && Math.abs(value) > 0) {
        value = Row.NOT_A_NUMBER;
      }
      if (value == Row.NOT_A_NUMBER || (Double.isNaN(value) && missing == Missing.ERROR)) {
        throw refusal(row, name.isEmpty() ? invented.get() : name, wanted[v]);
      }
      values[v] = missing == Missing.ZERO && Double.isNaN(value) ? 0 : value;
    }
    thousands.ifPresent(watch -> watch.see(row, wanted, values));
    return true;
  }

  /** A column repeats few values many times, so equal cells share one string. */
  private void keep(Map<String, List<String>> into, int column, String cell) {
    String heading = head.names().get(column);
    boolean own = !heading.isEmpty() && head.names().indexOf(heading) == column;
    into.computeIfAbsent(own ? heading : "column " + (column + 1), unused -> new ArrayList<>())
        .add(shared.computeIfAbsent(cell, same -> same));
  }

  private InputException refusal(Row row, String name, int column) {
    return new CellRefusal(head, columns, options, decimalComma, dates.keySet())
        .of(row, name, column);
  }

  private Dataset assemble(RowMatrix matrix) throws IOException {
    List<String> columnNames = columnNames();
    Dataset data =
        options.transposed()
            ? Words.named(Transposed.of(matrix), columnNames, rowNames)
            : Words.named(matrix, rowNames, columnNames);
    if (options.has(Setting.LABEL_COLUMN)) {
      if (labels.size() != data.samples()) {
        throw new InputException(
            Message.of(
                Setting.LABEL_COLUMN,
                ": the transposed table needs exactly one row named '"
                    + options.text(Setting.LABEL_COLUMN)
                    + "'"));
      }
      data = data.withKnownLabels(labels);
    }
    for (Map.Entry<String, List<String>> column : metadata.entrySet()) {
      data = data.withMetadata(column.getKey(), column.getValue());
    }

    for (String name :
        options.textAsCategories() ? List.copyOf(categories.keySet()) : List.<String>of()) {
      if (!options.names(name)
          && Columns.neverRepeats(name, categories.getOrDefault(name, List.of()))) {
        categories.remove(name);
        notes.add(
            "The column '"
                + Words.shorten(name)
                + "' holds text that never repeats, so it was left out.");
      }
    }
    data = Categories.append(data, categories);

    finishRows().forEach(notes::add);
    for (List<String> names : List.of(rowNames, columnNames)) {

      List<String> dates = Words.dates(names);
      if (!dates.isEmpty()) {
        notes.add(
            "Some names look like dates, which a spreadsheet may have made of genes such as SEPT2: "
                + Words.some(dates)
                + ".");
      }
    }
    return notes.attachTo(data);
  }

  /**
   * Returns the cells of metadata and categories of the row that was last parsed, by column, and
   * forgets them.
   */
  Map<String, String> takeFacts() {
    Map<String, String> facts = new HashMap<>();
    for (Map<String, List<String>> kept : List.of(metadata, categories)) {
      kept.forEach((column, cells) -> facts.put(column, cells.get(cells.size() - 1)));
      kept.clear();
    }
    shared.clear();
    return facts;
  }
}
