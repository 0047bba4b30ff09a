package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.api.Setting;
import io.tvs.api.internal.Doubt;
import io.tvs.api.internal.Spelling;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a table that has a row for each sample and feature. Samples and features keep the order in
 * which they first appear.
 */
final class LongTable {
  private final Table table;
  private final ReadRequest options;
  private final ReadNotes notes;
  private final List<String> names;
  private final int[] columns;

  /** The first spelling of each feature, by its key and by each way that it was typed. */
  private final Map<String, String> spellings = new HashMap<>();

  private final Map<String, String> spelt = new HashMap<>();
  private final Map<String, Integer> samples = new LinkedHashMap<>();
  private final Map<String, Integer> features = new LinkedHashMap<>();

  /** The columns about the samples that an option names, with the cell of each sample. */
  private final Map<Integer, List<String>> facts = new LinkedHashMap<>();

  private LongTable(TableHead head, char delimiter, ReadRequest options, ReadNotes notes) {
    this.options = options;
    this.notes = notes;
    names = head.names();
    columns =
        options.longColumns().stream()
            .mapToInt(name -> Columns.find(names, name, Setting.LONG))
            .toArray();
    if (Arrays.stream(columns).distinct().count() < columns.length) {
      throw new InputException(Message.of(Setting.LONG, " must name three different columns"));
    }
    table =
        new Table(head, Columns.of(columns[0], new int[] {columns[2]}), delimiter, options, notes);
    List<String> wanted =
        Stream.concat(options.annotations().stream(), options.texts(Setting.LABEL_COLUMN).stream())
            .toList();
    IntStream.concat(Arrays.stream(Columns.find(names, wanted, options)), categorical())
        .forEach(column -> facts.put(column, new ArrayList<>()));
    Set<Integer> dropped = Columns.dropped(names, options);
    List<String> unread =
        IntStream.range(0, names.size())
            .filter(
                c ->
                    !facts.containsKey(c)
                        && !dropped.contains(c)
                        && Arrays.stream(columns).noneMatch(own -> own == c))
            .mapToObj(names::get)
            .filter(name -> !name.isEmpty())
            .toList();
    if (!unread.isEmpty()) {
      notes.add("Columns of the long table that were not read: " + Words.some(unread) + ".");
    }
  }

  static Dataset read(
      TableHead head, RowReader rest, char delimiter, ReadRequest options, ReadNotes notes)
      throws IOException {
    try (PairStore pairs = new PairStore()) {
      return new LongTable(head, delimiter, options, notes).read(head.data(), rest, pairs);
    }
  }

  private IntStream categorical() {
    return IntStream.concat(
        options.categorical().stream()
            .mapToInt(name -> Columns.find(names, name, Setting.CATEGORICAL)),
        options.knownCategories().stream().mapToInt(names::indexOf).filter(place -> place >= 0));
  }

  private Dataset read(List<Row> first, RowReader rest, PairStore pairs) throws IOException {
    RowReader rows = table.rows(first, rest);
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (table.parse(row, () -> "")) {
        int sample = place(samples, row, columns[0]);
        keepFacts(row, sample);
        pairs.add(sample, place(features, row, columns[1]), table.values()[0], row.characters());
      }
    }
    if (samples.isEmpty()) {
      throw new InputException("the table is empty: it has a header but no data rows");
    }
    // A rule for missing values, the user's or the model's, says that they are not zeros.
    Missing rule =
        options.missing() == Missing.KEEP
            ? options.model().map(known -> known.reading().missing()).orElse(Missing.KEEP)
            : options.missing();
    boolean zeros =
        rule == Missing.ZERO
            || ((rule == Missing.ERROR || rule == Missing.KEEP) && pairs.holdsCounts());
    if (zeros) {
      // New samples need not hold every feature that a model reads.
      new TreeSet<>(options.knownFeatures())
          .stream()
              .filter(
                  name ->
                      categorical()
                          .noneMatch(c -> name.startsWith(Dataset.indicator(names.get(c), ""))))
              .forEach(name -> features.putIfAbsent(name, features.size()));
    }
    List<String> ids = List.copyOf(samples.keySet());
    List<String> variables = List.copyOf(features.keySet());
    Dataset data =
        Dataset.of(pairs.matrix(ids, variables, zeros, options.missing(), notes), ids, variables);
    Optional<String> total = ids.stream().filter(Words::isSummaryName).findFirst();
    if (options.doubts() && total.isPresent()) {
      throw Doubt.of(
          "the sample '" + total.get() + "' seems to sum up the others. Remove its rows");
    }
    table.finishRows().forEach(notes::add);
    return notes.attachTo(withFacts(data));
  }

  private int place(Map<String, Integer> known, Row row, int column) {
    String name = Spelling.look(row.text(column));
    if (name.isEmpty()) {
      throw new InputException(
          "line "
              + row.line()
              + " has no name in the column '"
              + Words.shorten(names.get(column))
              + "'; each row of a long table needs its sample and its feature");
    }
    // Ids may differ in letter case alone, but a feature is typed now one way and now another.
    return known.computeIfAbsent(
        column == columns[0]
            ? name
            : spelt.computeIfAbsent(
                name, typed -> spellings.computeIfAbsent(Spelling.key(typed), unused -> typed)),
        unused -> known.size());
  }

  /** A fact may stand on any of a sample's rows, and be blank on the others. */
  private void keepFacts(Row row, int sample) {
    facts.forEach(
        (column, cells) -> {
          String cell = row.text(column);
          if (cells.size() == sample) {
            cells.add(cell);
          } else if (cells.get(sample).isEmpty()) {
            cells.set(sample, cell);
          } else if (!cell.isEmpty() && !cell.equals(cells.get(sample))) {
            throw new InputException(
                "line "
                    + row.line()
                    + ": the sample '"
                    + Words.shorten(row.text(columns[0]))
                    + "' has both '"
                    + Words.shorten(cells.get(sample))
                    + "' and '"
                    + Words.shorten(cell)
                    + "' in the column '"
                    + Words.shorten(names.get(column))
                    + "', which must have one value for each sample");
          }
        });
  }

  private Dataset withFacts(Dataset values) throws IOException {
    Dataset data = values;
    Map<String, List<String>> categories = new LinkedHashMap<>();
    for (Map.Entry<Integer, List<String>> fact : facts.entrySet()) {
      if (categorical().anyMatch(column -> column == fact.getKey())) {
        categories.put(names.get(fact.getKey()), fact.getValue());
      } else {
        data = data.withMetadata(names.get(fact.getKey()), fact.getValue());
      }
    }
    return Categories.append(data, categories);
  }
}
