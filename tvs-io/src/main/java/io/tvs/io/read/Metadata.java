package io.tvs.io.read;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.api.internal.Spelling;
import io.tvs.io.result.CsvText;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Source;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table about the samples, all of it text, to be joined to the data by id. */
public record Metadata(Path file, Map<String, List<String>> columns) {
  public static Metadata read(Path file, ReadRequest options) {
    try {
      return new Metadata(file, Formats.read(file, options.forMetadata()).metadata());
    } catch (InputException e) {
      throw e.at(Setting.METADATA.is(file.toString()));
    } catch (UncheckedIOException e) {
      throw Source.unreadable(file.toString(), Objects.requireNonNull(e.getCause()))
          .at(Setting.METADATA);
    } catch (IOException e) {
      throw Source.unreadable(file.toString(), e).at(Setting.METADATA);
    }
  }

  /** Returns the names of the columns of some tables. */
  public static Set<String> names(List<Metadata> tables) {
    return tables.stream()
        .flatMap(table -> table.columns.keySet().stream())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /**
   * Joins each table to the data. Several may have a column of one name, unless they disagree on it
   * and an option names it.
   */
  public static Dataset join(List<Metadata> tables, Dataset data, ReadRequest options) {
    Dataset joined = data;
    Map<String, Metadata> owners = new HashMap<>();
    for (Metadata table : tables) {
      Aligned aligned = table.alignedTo(data);
      joined = aligned.mismatch().map(joined::withNote).orElse(joined);
      for (Map.Entry<String, List<String>> column : aligned.columns().entrySet()) {
        String name = column.getKey();
        Metadata first = owners.putIfAbsent(name, table);
        if (first == null) {
          joined = joined.withMetadata(name, column.getValue());
        } else if (options.namesAboutSamples(name)
            && !column.getValue().equals(joined.metadata().get(name))) {
          throw new InputException(
              Message.of(
                  Setting.METADATA,
                  ": both "
                      + first.file
                      + " and "
                      + table.file
                      + " have a column '"
                      + name
                      + "', with different values; rename or remove one"));
        }
      }
    }
    return joined;
  }

  /** A table's columns in the order of the samples, and a note on the samples that it lacks. */
  private record Aligned(Map<String, List<String>> columns, Optional<String> mismatch) {}

  /**
   * The ids are in whichever column holds most of the data's. A sample that it lacks gets blanks.
   */
  private Aligned alignedTo(Dataset data) {
    Map<String, Integer> samples = new HashMap<>();
    for (int i = 0; i < data.samples(); i++) {
      if (samples.put(data.sampleIds().get(i), i) != null) {
        throw new InputException(
            Message.of(
                Setting.METADATA,
                " is joined by id, but the data use the id '"
                    + Words.shorten(data.sampleIds().get(i))
                    + "' twice"));
      }
    }
    // Our own labels.csv puts an apostrophe before an id that a spreadsheet would run.
    IntStream.range(0, data.samples())
        .forEach(i -> samples.putIfAbsent(CsvText.text(data.sampleIds().get(i)), i));
    // macOS spells the accents in file names otherwise than a spreadsheet does.
    IntStream.range(0, data.samples())
        .forEach(i -> samples.putIfAbsent(Spelling.look(data.sampleIds().get(i)), i));
    Function<String, @Nullable Integer> sampleOf =
        id -> samples.containsKey(id) ? samples.get(id) : samples.get(Spelling.look(id));
    String key =
        columns.keySet().stream()
            .max(
                Comparator.comparingLong(
                    name ->
                        column(name).stream()
                            .distinct()
                            .map(sampleOf)
                            .filter(Objects::nonNull)
                            .count()))
            .orElseThrow(
                () ->
                    new InputException(
                        Message.of(
                            Setting.METADATA.is(file.toString()),
                            " is not a table about samples")));
    List<String> ids = column(key);
    int[] rows = new int[data.samples()];
    Arrays.fill(rows, -1);
    List<String> extra = new ArrayList<>();
    for (int r = 0; r < ids.size(); r++) {
      Integer sample = sampleOf.apply(ids.get(r));
      if (sample == null) {
        extra.add(ids.get(r));
      } else if (rows[sample] >= 0) {
        throw new InputException(
            Message.of(
                Setting.METADATA.is(file.toString()),
                ": the id '" + Words.shorten(ids.get(r)) + "' is on more than one row"));
      } else {
        rows[sample] = r;
      }
    }
    List<String> unmatched =
        IntStream.range(0, rows.length)
            .filter(i -> rows[i] < 0)
            .mapToObj(data.sampleIds()::get)
            .toList();
    String mismatch =
        unmatched.size()
            + " of the "
            + rows.length
            + " samples are not in the metadata "
            + file.getFileName()
            + ": "
            + Words.some(unmatched)
            + (extra.isEmpty()
                ? ""
                : "; and "
                    + extra.size()
                    + " of its ids are not in the data: "
                    + Words.some(extra));
    if (unmatched.size() == rows.length) {
      throw new InputException(Message.of(Setting.METADATA, ": no id matches. " + mismatch));
    }
    Map<String, List<String>> aligned = new LinkedHashMap<>();
    columns.forEach(
        (name, values) ->
            aligned.put(
                name, Arrays.stream(rows).mapToObj(r -> r < 0 ? "" : values.get(r)).toList()));
    aligned.remove(key);
    return new Aligned(
        aligned, unmatched.isEmpty() ? Optional.empty() : Optional.of(mismatch + "."));
  }

  private List<String> column(String name) {
    return Objects.requireNonNull(columns.get(name));
  }
}
