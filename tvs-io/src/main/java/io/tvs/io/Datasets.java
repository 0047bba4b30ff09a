package io.tvs.io;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Reading;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.io.matrix.Mappings;
import io.tvs.io.read.Formats;
import io.tvs.io.read.Metadata;
import io.tvs.io.read.Narrowing;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Source;
import io.tvs.io.source.Words;
import io.tvs.io.table.MissingValues;
import io.tvs.model.prepare.MissingCodes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Reads data files. The format is told from the content; docs/input.md lists the formats. */
public final class Datasets {
  private Datasets() {}

  /** Reads a file with {@linkplain ReadOptions#defaults default} options. */
  public static Dataset read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /**
   * Reads a file, or throws {@link InputException} with the cause and the place. If the thread is
   * interrupted, it throws {@link java.util.concurrent.CancellationException}.
   */
  public static Dataset read(Path file, ReadOptions options) {
    return read(file.toString(), options.request(), own -> Formats.read(file, own));
  }

  /**
   * Reads a stream in any format that is one file, and leaves it open. {@code name} starts each
   * message.
   */
  public static Dataset read(InputStream in, String name, ReadOptions options) {
    return read(
        name, options.request(), own -> Source.withCopy(in, copy -> Formats.read(copy, own)));
  }

  /**
   * Reads a square matrix that has a row and a column for each feature, such as a precision matrix.
   * If its columns carry the features' names, it is put in their order; otherwise it is taken as it
   * stands.
   */
  public static DataMatrix readSquare(Path file, List<String> features) {
    Dataset square = read(file);
    List<String> names = square.featureNames();
    if (square.samples() != features.size()
        || names.size() != features.size()
        || names.equals(features)
        || names.equals(Dataset.of(square.matrix()).featureNames())
        || Collections.disjoint(new HashSet<>(names), features)) {
      return square.matrix();
    }
    Map<String, Integer> places = new HashMap<>();
    names.forEach(name -> places.put(name, places.size()));
    int[] order =
        features.stream()
            .mapToInt(
                name ->
                    Optional.ofNullable(places.get(name))
                        .orElseThrow(
                            () ->
                                new InputException(
                                    file + ": no column is named '" + Words.shorten(name) + "'")))
            .toArray();
    return square
        .matrix()
        .gatherRows(order, Workers.serial())
        .gatherColumns(order, Workers.serial());
  }

  private static Dataset read(String name, ReadRequest options, Parser parser) {
    try {
      return Mappings.owning(() -> parse(name, options, parser));
    } catch (InputException e) {
      // An interrupt closes the channel that is in use, which a reader takes for a fault of the
      // file or the disk.
      Workers.serial().checkCancelled();
      throw e;
    }
  }

  private static Dataset parse(String name, ReadRequest options, Parser parser) {
    List<Metadata> metadata =
        options.texts(Setting.METADATA).stream()
            .map(file -> Metadata.read(Path.of(file), options))
            .toList();
    try (Workers workers = Workers.of(options.given().threads(), () -> false)) {
      Dataset data = parser.parse(options.besides(Metadata.names(metadata)));
      if (data.samples() == 0 || data.features() == 0) {
        throw new InputException(
            "the file has no data: "
                + data.samples()
                + " samples x "
                + data.features()
                + " features");
      }
      if (!options.categorical().isEmpty() && data.categories().isEmpty()) {
        throw new InputException(
            Message.of(
                Setting.CATEGORICAL,
                " applies only to a table with a sample in each row, or the obs of an"
                    + " .h5ad file"));
      }
      Dataset narrowed = Narrowing.apply(Metadata.join(metadata, data, options), options);
      return MissingValues.resolve(
              decoded(narrowed, options.missingCodes()), options.missing(), workers)
          .withReading(
              new Reading(
                  options.given().text(Setting.LAYER), options.missingCodes(), options.missing()));
    } catch (InputException e) {
      throw e.at(name);
    } catch (UncheckedIOException e) {
      throw Source.unreadable(name, Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw Source.unreadable(name, e);
    }
  }

  private static Dataset decoded(Dataset data, List<Double> codes) {
    if (!codes.isEmpty() && data.isDocuments()) {
      throw new InputException(Message.of(Setting.MISSING_CODES, " does not apply to text"));
    }
    return data.withMatrix(
        MissingCodes.view(codes, data.featureNames(), data.categories()).apply(data.matrix()));
  }

  private interface Parser {
    Dataset parse(ReadRequest options) throws IOException;
  }
}
