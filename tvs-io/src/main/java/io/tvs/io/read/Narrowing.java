package io.tvs.io.read;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.api.internal.CategoryColumns;
import io.tvs.api.internal.Classes;
import io.tvs.api.internal.Variable;
import io.tvs.io.matrix.Subset;
import io.tvs.io.source.Amounts;
import io.tvs.io.source.Names;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.Spellings;
import io.tvs.io.source.Words;
import io.tvs.io.table.Columns;
import io.tvs.model.prepare.MissingCodes;
import io.tvs.numerics.support.linear.Vectors;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Applies the options that give metadata a role, and that keep only some samples or features. */
public final class Narrowing {
  private Narrowing() {}

  public static Dataset apply(Dataset given, ReadRequest options) {
    Dataset data = given;
    ReadNotes notes = new ReadNotes();
    if (options.has(Setting.LABEL_COLUMN)) {
      List<String> labels = given.knownLabels().orElse(null);
      labels =
          labels == null
              ? column(data, options.text(Setting.LABEL_COLUMN), Setting.LABEL_COLUMN)
              : labels;
      data =
          data.withKnownLabels(
              Spellings.join(options.text(Setting.LABEL_COLUMN), labels, notes::add));
    }
    if (options.has(Setting.GUIDE_COLUMN)) {
      data =
          data.withMetadata(
              options.text(Setting.GUIDE_COLUMN),
              Spellings.join(
                  options.text(Setting.GUIDE_COLUMN),
                  column(data, options.text(Setting.GUIDE_COLUMN), Setting.GUIDE_COLUMN),
                  notes::add));
    }
    if (options.has(Setting.SUBJECT_COLUMN)) {
      data =
          data.withMetadata(
              options.text(Setting.SUBJECT_COLUMN),
              column(data, options.text(Setting.SUBJECT_COLUMN), Setting.SUBJECT_COLUMN));
    }
    if (options.has(Setting.WHERE)) {
      int[] rows = rows(data, options.where(), notes::add);
      data = data.withSamples(Subset.of(data.matrix(), rows, Vectors.range(data.features())), rows);
    }
    if (options.has(Setting.EXCLUDE_FEATURES)) {
      data = without(data, options.texts(Setting.EXCLUDE_FEATURES));
    }
    for (String name : options.texts(Setting.BATCH_COLUMN)) {
      List<String> batches =
          Spellings.join(name, column(data, name, Setting.BATCH_COLUMN), notes::add);
      if (batches.contains("")) {
        throw new InputException(
            Message.of(
                Setting.BATCH_COLUMN,
                ": the sample '"
                    + Words.shorten(data.sampleIds().get(batches.indexOf("")))
                    + "' has no batch in the column '"
                    + name
                    + "'"));
      }
      data = data.withBatchColumn(name, batches);
    }
    for (String name : options.texts(Setting.COVARIATE)) {
      data = data.withCovariate(name, numbers(data, name, options));
    }
    for (String name : options.texts(Setting.DESCRIBE)) {
      data =
          data.withMetadata(
              name, described(name, column(data, name, Setting.DESCRIBE), options, notes::add));
    }
    return notes.attachTo(data);
  }

  /**
   * Gives a column of numbers a decimal point, and a blank for each way of saying that a value is
   * missing.
   */
  private static List<String> described(
      String name, List<String> cells, ReadRequest options, Consumer<String> note) {
    Map<String, String> plain = new HashMap<>();
    Row row = new Row();
    for (String cell : new HashSet<>(cells)) {
      double value = number(cell, row, options);
      if (value == Row.NOT_A_NUMBER
          || cell.equalsIgnoreCase("true")
          || cell.equalsIgnoreCase("false")) {
        List<String> levels = Spellings.join(name, cells, note);
        Set<String> named = Set.copyOf(Classes.named(levels));
        return levels.stream().map(level -> named.contains(level) ? level : "").toList();
      }
      plain.put(
          cell,
          Double.isNaN(value)
              ? ""
              : Variable.isNumber(cell)
                  ? cell
                  : new BigDecimal(Double.toString(value)).toPlainString());
    }
    return cells.stream().map(cell -> plain.getOrDefault(cell, cell)).toList();
  }

  /**
   * Returns a cell's value, NaN if it is missing or a code for that, or {@link Row#NOT_A_NUMBER}.
   */
  private static double number(String cell, Row row, ReadRequest options) {
    row.reset(0);
    row.add(cell);
    boolean comma = options.decimalComma().orElse(cell.lastIndexOf(',') > cell.lastIndexOf('.'));
    double value = row.number(0, comma);
    // 1,234 is refused unless the mark was given.
    if (value == Row.NOT_A_NUMBER || Amounts.THOUSANDS.matcher(cell).matches()) {
      value =
          options.decimalComma().isEmpty() && cell.matches(".*\\d,\\d{3}\\D*")
              ? Row.NOT_A_NUMBER
              : Amounts.parse(cell, comma);
    }
    return MissingCodes.isCode(value, options.missingCodes()) ? Double.NaN : value;
  }

  /** Returns a covariate's values, with NaN for those that are missing. */
  private static double[] numbers(Dataset data, String name, ReadRequest options) {
    List<String> cells = column(data, name, Setting.COVARIATE);
    double[] values = new double[cells.size()];
    Row row = new Row();
    for (int i = 0; i < values.length; i++) {
      values[i] = number(cells.get(i), row, options);
      if (values[i] == Row.NOT_A_NUMBER) {
        throw new InputException(
            Message.of(
                Setting.COVARIATE,
                ": the column '"
                    + name
                    + "' holds '"
                    + Words.shorten(cells.get(i))
                    + "' for the sample '"
                    + Words.shorten(data.sampleIds().get(i))
                    + "', which is not a number; give a column of groups with ",
                Setting.BATCH_COLUMN));
      }
    }
    return values;
  }

  private static List<String> column(Dataset data, String name, Setting setting) {
    List<String> names = List.copyOf(data.metadata().keySet());
    if (names.isEmpty()) {
      throw new InputException(
          Message.of(
              setting,
              ": there is no column '"
                  + name
                  + "', since this input says nothing about its samples; give ",
              Setting.METADATA));
    }
    return Objects.requireNonNull(
        data.metadata().get(names.get(Columns.find(names, name, setting))));
  }

  private static int[] rows(Dataset data, Map<String, List<String>> where, Consumer<String> note) {
    BitSet dropped = new BitSet();
    where.forEach(
        (name, wanted) -> {
          List<String> values = Spellings.join(name, column(data, name, Setting.WHERE), note);
          Set<String> present = new TreeSet<>(values);
          Set<String> kept = new HashSet<>();
          for (String value : wanted) {
            List<String> matching = Spellings.matching(value, present);
            kept.addAll(matching);
            if (matching.isEmpty()) {
              throw new InputException(
                  Message.of(
                      Setting.WHERE,
                      ": no sample has "
                          + name
                          + "="
                          + value
                          + "; the values are "
                          + Words.some(List.copyOf(present))));
            }
          }
          IntStream.range(0, values.size())
              .filter(i -> !kept.contains(values.get(i)))
              .forEach(dropped::set);
        });
    int[] rows = IntStream.range(0, data.samples()).filter(i -> !dropped.get(i)).toArray();
    if (rows.length < Math.min(2, data.samples())) {
      throw new InputException(
          Message.of(
              Setting.WHERE,
              " keeps only " + rows.length + " of the " + data.samples() + " samples"));
    }
    return rows;
  }

  private static Dataset without(Dataset data, List<String> globs) {
    Map<String, String> owners = new HashMap<>();
    CategoryColumns.levels(data)
        .forEach((j, level) -> owners.put(data.featureNames().get(j), level.column()));
    Set<String> exact = new HashSet<>(globs);
    Map<String, Pattern> patterns = new HashMap<>();
    globs.stream()
        .filter(glob -> glob.contains("*") || glob.contains("?"))
        .forEach(glob -> patterns.put(glob, Names.pattern(glob)));
    Set<String> matched = new HashSet<>();
    int[] kept =
        IntStream.range(0, data.features())
            .filter(
                j -> {
                  String name =
                      owners.getOrDefault(data.featureNames().get(j), data.featureNames().get(j));
                  boolean keep = true;
                  for (Map.Entry<String, Pattern> entry : patterns.entrySet()) {
                    if (entry.getValue().matcher(name).matches()) {
                      matched.add(entry.getKey());
                      keep = false;
                    }
                  }
                  if (exact.contains(name)) {
                    matched.add(name);
                    keep = false;
                  }
                  return keep;
                })
            .toArray();
    if (kept.length == 0 && data.features() > 0) {
      throw new InputException(
          Message.of(
              Setting.EXCLUDE_FEATURES, " leaves none of the " + data.features() + " features"));
    }
    Dataset rest =
        data.withFeatures(
            Subset.of(data.matrix(), Vectors.range(data.samples()), kept),
            Arrays.stream(kept).mapToObj(data.featureNames()::get).toList());
    List<String> unmatched = globs.stream().filter(glob -> !matched.contains(glob)).toList();
    return unmatched.isEmpty()
        ? rest
        : rest.withNote(
            Message.of(
                Setting.EXCLUDE_FEATURES, ": no feature matches " + Words.some(unmatched) + "."));
  }
}
