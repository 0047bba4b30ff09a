package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Setting;
import io.tvs.io.source.Lines;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Weka's attribute-relation format, dense or sparse. */
public final class Arff implements RowReader {
  private final Lines lines;
  private final List<String> names = new ArrayList<>();

  /** The value of each attribute where a sparse row leaves it out: 0, or a nominal one's first. */
  private final List<String> defaults = new ArrayList<>();

  private final List<Integer> nominal = new ArrayList<>();

  /** The nominal attributes that are 0 or 1, and so their own indicators. */
  private final Set<String> binary = new HashSet<>();

  private final Row row = new Row();
  private String line = "";
  private int at;
  private boolean sparse;

  private Arff(Lines lines) {
    this.lines = lines;
  }

  public static Dataset read(Lines lines, ReadRequest given) throws IOException {
    Arff file = new Arff(lines);
    file.readHeader();
    ReadNotes notes = new ReadNotes();
    ReadRequest options = given;
    List<String> coded = new ArrayList<>(file.nominal.stream().map(file.names::get).toList());
    coded.removeIf(
        name ->
            given.texts(Setting.DROP_COLUMNS).contains(name)
                || given.texts(Setting.LABEL_COLUMN).contains(name)
                || given.texts(Setting.ID_COLUMN).contains(name)
                || given.texts(Setting.TEXT_COLUMN).contains(name));
    String last = file.names.get(file.names.size() - 1);
    String label =
        coded.stream().filter(name -> name.equalsIgnoreCase("class")).findFirst().orElse(last);
    if (!given.has(Setting.LABEL_COLUMN) && !given.transposed() && coded.remove(label)) {
      options = given.with(Setting.LABEL_COLUMN, label);
      notes.add(
          "The nominal attribute '"
              + Words.shorten(label)
              + "' was taken as the known class, as Weka does, and not as a feature.");
    }
    if (!given.has(Setting.TEXT_COLUMN) && !given.transposed() && !given.has(Setting.LONG)) {
      options =
          options.withAll(
              Setting.CATEGORICAL,
              Stream.concat(
                      given.texts(Setting.CATEGORICAL).stream(),
                      coded.stream().filter(name -> !file.binary.contains(name)))
                  .distinct()
                  .toList());
    }
    TableHead head = TableHead.of(file.names, file);
    if (head.data().isEmpty()) {
      throw new InputException("the file has no data: nothing follows @data");
    }
    return Table.read(head, file, file.sparse, options.with(Setting.DECIMAL, "point"), notes);
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (!advance()) {
      return null;
    }
    row.reset(lines.number());
    if (take('{')) {
      sparse = true;
      while (!take('}')) {
        String index = token();
        if (!index.matches("\\d{1,9}")
            || Integer.parseInt(index) < row.size()
            || Integer.parseInt(index) >= names.size()) {
          throw lines.refusal(
              "'"
                  + Words.shorten(index)
                  + "' is not an attribute index in increasing order below "
                  + names.size());
        }
        fillTo(Integer.parseInt(index));
        row.add(token());
        take(',');
      }
      fillTo(names.size());
      take(',');
    } else {
      while (!atEnd() && line.charAt(at) != '{') {
        row.add(token());
        take(',');
      }
    }
    if (!atEnd()) {
      throw lines.refusal(
          "instance weights are not supported; remove '" + Words.shorten(line.substring(at)) + "'");
    }
    return row;
  }

  private void readHeader() throws IOException {
    while (advance()) {
      String keyword = token().toLowerCase(Locale.ROOT);
      if (keyword.equals("@data") && !names.isEmpty()) {
        return;
      }
      if (keyword.equals("@attribute")) {
        names.add(token());
        boolean listed = take('{');
        String next = token();
        if (!listed && !next.matches("(?i)numeric|real|integer|string|date")) {
          throw lines.refusal("the attribute type '" + Words.shorten(next) + "' is not supported");
        }
        if (listed) {
          nominal.add(names.size() - 1);
        }
        if (listed && (next + line.substring(at)).matches("0\\s*,\\s*1\\s*}.*")) {
          binary.add(names.get(names.size() - 1));
        }
        defaults.add(listed ? next : next.equalsIgnoreCase("string") ? "" : "0");
      } else if (!keyword.equals("@relation")) {
        throw lines.refusal(
            "expected @attribute or, after one, @data, not '" + Words.shorten(keyword) + "'");
      }
    }
    throw new InputException("the file has no data: it ends before @data");
  }

  private void fillTo(int index) {
    while (row.size() < index) {
      row.add(defaults.get(row.size()));
    }
  }

  private boolean advance() throws IOException {
    line = Objects.requireNonNullElse(lines.nextContent('%'), "");
    at = 0;
    return !line.isEmpty();
  }

  private boolean atEnd() {
    while (at < line.length() && line.charAt(at) <= ' ') {
      at++;
    }
    return at == line.length() || line.charAt(at) == '%';
  }

  private boolean take(char symbol) {
    boolean found = !atEnd() && line.charAt(at) == symbol;
    at += found ? 1 : 0;
    return found;
  }

  private String token() {
    if (atEnd()) {
      throw lines.refusal("the line ends too soon");
    }
    char quote = line.charAt(at);
    int from = at;
    if (quote != '\'' && quote != '"') {
      while (at < line.length() && line.charAt(at) > ' ' && ",{}%".indexOf(line.charAt(at)) < 0) {
        at++;
      }
      if (at == from && quote != ',') {
        throw lines.refusal("'" + quote + "' is out of place");
      }
      return line.substring(from, at);
    }
    StringBuilder text = new StringBuilder();
    for (at++; at < line.length() && line.charAt(at) != quote; at++) {
      boolean escaped = line.charAt(at) == '\\' && at + 1 < line.length();
      char next = line.charAt(escaped ? ++at : at);
      text.append(
          escaped && "nrt".indexOf(next) >= 0 ? "\n\r\t".charAt("nrt".indexOf(next)) : next);
    }
    if (!take(quote)) {
      throw lines.refusal("a quote is left open");
    }
    return text.toString();
  }
}
