package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.ReadWarnings;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import io.tvs.io.source.Spellings;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private final ReadWarnings warnings;
  private final List<String> names;
  private final int[] columns;
  private final Map<String, Integer> samples = new LinkedHashMap<>();
  private final Map<String, Integer> features = new LinkedHashMap<>();

  /** The columns about the samples that an option names, with the cell of each sample. */
  private final Map<Integer, List<String>> facts = new LinkedHashMap<>();

  private LongTable(TableHead head, char delimiter, ReadRequest options, ReadWarnings warnings) {
    this.options = options;
    this.warnings = warnings;
    names = head.names();
    columns =
        options.longColumns().stream()
            .mapToInt(name -> Columns.find(names, name, Setting.LONG))
            .toArray();
    if (Arrays.stream(columns).distinct().count() < columns.length) {
      throw new InputException(Message.of(Setting.LONG, " must name three different columns"));
    }
    table =
        new Table(
            head, Columns.of(columns[0], new int[] {columns[2]}), delimiter, options, warnings);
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
      warnings.add("Columns of the long table that were not read: " + Words.some(unread) + ".");
    }
  }

  static Dataset read(
      TableHead head, RowReader rest, char delimiter, ReadRequest options, ReadWarnings warnings)
      throws IOException {
    try (PairStore pairs = new PairStore()) {
      return new LongTable(head, delimiter, options, warnings).read(head.data(), rest, pairs);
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
    if (pairs.absentMeansZero(samples.size(), features.size(), options.missing())) {
      // New samples need not hold every feature that a model reads.
      new TreeSet<>(options.knownFeatures())
          .stream()
              .filter(
                  name ->
                      categorical()
                          .noneMatch(c -> name.startsWith(Dataset.indicator(names.get(c), ""))))
              .forEach(name -> features.putIfAbsent(name, features.size()));
    }
    List<String> ids =
        Spellings.join(names.get(columns[0]), List.copyOf(samples.keySet()), warnings::add);
    List<String> variables =
        Spellings.join(names.get(columns[1]), List.copyOf(features.keySet()), warnings::add);
    Dataset data =
        Dataset.of(pairs.matrix(ids, variables, options.missing(), warnings), ids, variables);
    Stream.concat(ids.stream(), variables.stream())
        .filter(Words::isSummaryName)
        .forEach(
            name ->
                warnings.add(
                    "'" + name + "' was read as data. If it sums up the rest, remove its rows."));
    table.rowWarnings().forEach(warnings::add);
    return warnings.attachTo(withFacts(data));
  }

  private int place(Map<String, Integer> known, Row row, int column) {
    String name = Spellings.look(row.text(column));
    if (name.isEmpty()) {
      throw new InputException(
          "line "
              + row.line()
              + " has no name in the column '"
              + Words.shorten(names.get(column))
              + "'; each row of a long table needs its sample and its feature");
    }
    return known.computeIfAbsent(name, unused -> known.size());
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
