package io.tvs.io.matrix;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.SparseRows;
import io.tvs.io.source.Row;
import io.tvs.io.source.Rows;
import io.tvs.io.source.Settings;
import io.tvs.io.source.Source;
import io.tvs.io.source.TextFile;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A Cell Ranger folder: matrix.mtx, barcodes.tsv, and features.tsv or, before version 3, genes.tsv.
 */
public final class TenX {
  private static final Pattern MATRIX = Pattern.compile("(.*)matrix\\.mtx(\\.gz)?");

  private TenX() {}

  public static boolean isMatrix(Path file) {
    return MATRIX.matcher(String.valueOf(file.getFileName())).matches();
  }

  /**
   * Returns whether a matrix file has barcodes beside it. GEO puts the same prefix on all three
   * names.
   */
  public static boolean hasBarcodes(Path matrix) {
    return isMatrix(matrix) && beside(matrix, "barcodes").isPresent();
  }

  public static Dataset read(Path matrix, Settings options) throws IOException {
    options.requireNoColumnNames("a 10x matrix");
    List<List<String>> barcodes =
        names(
            beside(matrix, "barcodes")
                .orElseThrow(
                    () ->
                        new InputException(
                            "barcodes.tsv is missing beside " + matrix.getFileName())),
            options);
    List<List<String>> features =
        names(
            beside(matrix, "features")
                .or(() -> beside(matrix, "genes"))
                .orElseThrow(
                    () ->
                        new InputException(
                            "features.tsv, or genes.tsv, is missing beside "
                                + matrix.getFileName())),
            options);
    SparseRows counts = within(matrix, options, lines -> MatrixMarket.read(lines, true, options));
    if (counts.rows() != barcodes.size() || counts.columns() != features.size()) {
      throw new InputException(
          "the matrix has "
              + counts.columns()
              + " rows and "
              + counts.rows()
              + " columns, but "
              + features.size()
              + " features and "
              + barcodes.size()
              + " barcodes are listed");
    }
    Dataset data =
        Words.named(
            counts,
            barcodes.stream().map(cells -> cells.get(0)).toList(),
            features.stream().map(cells -> cells.get(Math.min(1, cells.size() - 1))).toList());
    return options.noteFixedOrientation(
        noteKinds(
            data,
            features.stream()
                .filter(cells -> cells.size() > 2)
                .map(cells -> cells.get(2))
                .toList()));
  }

  public static Dataset noteKinds(Dataset data, List<String> kinds) {
    List<String> distinct = kinds.stream().distinct().toList();
    return distinct.size() < 2
        ? data
        : data.withWarning(
            "The features are of several kinds, and all were kept: " + Words.some(distinct) + ".");
  }

  private static Optional<Path> beside(Path matrix, String name) {
    String prefix = MATRIX.matcher(String.valueOf(matrix.getFileName())).replaceFirst("$1");
    return Stream.of(".tsv.gz", ".tsv")
        .map(ending -> matrix.resolveSibling(prefix + name + ending))
        .filter(Files::exists)
        .findFirst();
  }

  private static List<List<String>> names(Path file, Settings options) throws IOException {
    return within(
        file,
        options,
        lines -> {
          List<List<String>> names = new ArrayList<>();
          Rows rows = lines.tabbed();
          for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.filled() > 0) {
              names.add(row.texts(0));
            }
          }
          return names;
        });
  }

  private static <T> T within(Path file, Settings options, TextFile.LineParser<T> parser)
      throws IOException {
    try {
      return TextFile.detect(Source.of(file), options).parseLines(parser);
    } catch (InputException e) {
      throw new InputException(file.getFileName() + ": " + e.getMessage(), e);
    }
  }
}
