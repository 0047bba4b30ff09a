package io.tvs.io.parquet;

import io.tvs.api.InputException;
import io.tvs.api.Setting;
import io.tvs.io.source.Names;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of the table that a Parquet schema gives, and the roles that the file declares. */
final class Layout {
  /** The rows in which to see whether a level of an index repeats. */
  private static final int PROBED_ROWS = 50;

  private final Set<String> schema;
  private final List<Field> fields = new ArrayList<>();
  private final List<Integer> widths = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<String> unstored = new ArrayList<>();
  private final ReadNotes notes = new ReadNotes();
  private final ReadRequest options;

  Layout(ParquetFile file, Set<String> partitionKeys, ReadRequest given) throws IOException {
    List<String> all = file.fields().stream().map(Field::name).toList();
    schema = Set.copyOf(all);
    if (schema.size() < all.size()) {
      throw new InputException("two columns of the Parquet file have the same name");
    }
    List<String> dropped = new ArrayList<>(Names.rejoin(given.texts(Setting.DROP_COLUMNS), all));
    boolean numbersWanted = !given.has(Setting.TEXT_COLUMN) && !given.ofMetadata();
    for (Field field : file.fields()) {
      if (field.shape() == Field.Shape.FLAT) {
        add(field, List.of(field.name().replace("__index_level_0__", "index")));
      } else if (!dropped.removeIf(name -> Names.place(all, name) == all.indexOf(field.name()))
          && numbersWanted) {
        addNested(file, field);
      }
    }
    PandasIndex index = PandasIndex.of(file);
    index
        .range()
        .map(PandasIndex.Range::name)
        .filter(name -> !schema.contains(name))
        .ifPresent(unstored::add);
    List<String> levels =
        Stream.concat(index.stored().stream(), unstored.stream())
            .filter(name -> !given.names(name))
            .toList();
    String id =
        given.has(Setting.ID_COLUMN) ? given.text(Setting.ID_COLUMN) : identifying(file, levels);
    List<String> keys = partitionKeys.stream().filter(key -> !schema.contains(key)).toList();
    unstored.addAll(keys);
    names.addAll(unstored);
    List<String> facts =
        Stream.concat(levels.stream(), keys.stream())
            .filter(name -> names.contains(name) && !name.equals(id) && !given.names(name))
            .toList();
    if (!facts.isEmpty() && numbersWanted) {
      notes.add(
          "Partitions and levels of an index were not used as features: '"
              + String.join("', '", facts)
              + "'.");
    }
    options =
        given
            .with(Setting.DECIMAL, "point")
            .withAll(Setting.ID_COLUMN, Stream.ofNullable(id).toList())
            .withAll(
                Setting.DROP_COLUMNS,
                Stream.concat(dropped.stream(), facts.stream().filter(name -> given.transposed()))
                    .toList())
            .withAnnotations(
                Stream.concat(
                        given.annotations().stream(),
                        facts.stream().filter(name -> !given.transposed()))
                    .toList());
  }

  List<Field> fields() {
    return fields;
  }

  /** Returns the same fields as another file stores them, if it has the same columns. */
  Optional<List<Field>> fieldsOf(ParquetFile file) {
    Map<String, Field> own = new HashMap<>();
    file.fields().forEach(field -> own.put(field.name(), field));
    return own.keySet().equals(schema)
            && fields.stream()
                .allMatch(
                    field -> Objects.requireNonNull(own.get(field.name())).shape() == field.shape())
        ? Optional.of(
            fields.stream().map(field -> Objects.requireNonNull(own.get(field.name()))).toList())
        : Optional.empty();
  }

  /** Returns how many of the table's columns a field gives. */
  int width(int field) {
    return widths.get(field);
  }

  /** Returns the last columns, whose values are in a file's path or footer. */
  List<String> unstored() {
    return unstored;
  }

  List<String> names() {
    return names;
  }

  /** Returns the user's options, with the roles that the file declares. */
  ReadRequest options() {
    return options;
  }

  ReadNotes notes() {
    return notes;
  }

  private void add(Field field, List<String> columns) {
    fields.add(field);
    widths.add(columns.size());
    names.addAll(columns);
  }

  private void addNested(ParquetFile file, Field field) throws IOException {
    Row first = new Row();
    if (field.shape() != Field.Shape.NESTED) {
      ParquetFile.Cursor cursor = file.cursor(List.of(field));
      while (first.size() == 0 && cursor.advance()) {
        cursor.addCells(0, first);
      }
    }
    if (first.size() == 0) {
      notes.add(
          "The column '"
              + Words.shorten(field.name())
              + "' is nested, and not a list of numbers, so it was left out.");
    } else {
      add(
          field,
          IntStream.range(0, first.size()).mapToObj(place -> field.name() + "." + place).toList());
    }
  }

  /**
   * Returns the level of the index that names the rows: of those with a name, the one that repeats
   * least. An unnamed level is often old row numbers, so the table's own rules judge it.
   */
  private @Nullable String identifying(ParquetFile file, List<String> levels) throws IOException {
    List<String> named = levels.stream().filter(level -> !PandasIndex.isUnnamed(level)).toList();
    String best = named.isEmpty() ? null : named.get(0);
    int most = 0;
    for (Field field : fields.stream().filter(field -> named.contains(field.name())).toList()) {
      Row cells = new Row();
      ParquetFile.Cursor cursor = file.cursor(List.of(field));
      while (cells.size() < PROBED_ROWS && cursor.advance()) {
        cursor.addCells(0, cells);
      }
      int distinct = Set.copyOf(cells.texts(0)).size();
      if (distinct > most) {
        best = field.name();
        most = distinct;
      }
    }
    return best;
  }
}
