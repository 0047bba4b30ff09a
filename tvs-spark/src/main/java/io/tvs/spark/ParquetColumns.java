package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.api.Setting;
import io.tvs.io.parquet.PandasIndex;
import io.tvs.io.source.Names;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.table.Columns;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The role of each column of a Parquet file, by its place.
 *
 * @param id the column that names the rows, or −1
 * @param range what names them otherwise, if pandas gave its row numbers a name
 * @param facts the {@link Roles#columns}
 */
record ParquetColumns(
    int id, PandasIndex.@Nullable Range range, int[] features, Roles roles, int[] facts)
    implements Serializable {
  /**
   * No level of pandas' index is a feature. Without a column "id", the first that has a name, or
   * else the first, names the rows.
   */
  static ParquetColumns of(StructType schema, PandasIndex index, Roles asked) {
    List<String> all = List.of(schema.fieldNames());
    ReadRequest settings = asked.request();
    Set<Integer> taken = Columns.dropped(all, settings);
    asked
        .columns()
        .forEach(
            name ->
                taken.add(
                    Columns.find(
                        all,
                        name,
                        asked.categorical().contains(name)
                            ? Setting.CATEGORICAL
                            : settings.role(name))));
    int id =
        settings.has(Setting.ID_COLUMN)
            ? Columns.find(all, settings.text(Setting.ID_COLUMN), Setting.ID_COLUMN)
            : Stream.of(
                    Stream.of("id"),
                    index.stored().stream().sorted(Comparator.comparing(PandasIndex::isUnnamed)),
                    Stream.of("__index_level_0__"))
                .flatMap(names -> names)
                .mapToInt(all::indexOf)
                .filter(place -> place >= 0 && !taken.contains(place))
                .findFirst()
                .orElse(-1);
    taken.add(id);
    index.stored().forEach(level -> taken.add(all.indexOf(level)));
    List<String> categorical = new ArrayList<>();
    asked.categorical().forEach(name -> categorical.add(all.get(Names.place(all, name))));
    for (int c = 0; settings.textAsCategories() && c < all.size(); c++) {
      if (schema.fields()[c].dataType().equals(DataTypes.StringType) && taken.add(c)) {
        categorical.add(all.get(c));
      }
    }
    Roles roles = asked.with(Setting.CATEGORICAL, List.copyOf(categorical));
    int[] features = IntStream.range(0, all.size()).filter(c -> !taken.contains(c)).toArray();
    if (features.length + categorical.size() == 0) {
      throw new InputException("the table has no column of features");
    }
    return new ParquetColumns(
        id,
        index.range().orElse(null),
        features,
        roles,
        roles.columns().stream().mapToInt(name -> Names.place(all, name)).toArray());
  }

  /** Returns a row's own id, if it has one. {@code number} counts from 0 in its file. */
  Optional<String> id(Row row, long number) {
    return id >= 0
        ? Optional.ofNullable(row.get(id)).map(Object::toString)
        : Optional.ofNullable(range).map(named -> named.at(number));
  }

  List<String> facts(Row row) {
    return Arrays.stream(facts).mapToObj(cell -> Frames.text(row, cell)).toList();
  }
}
