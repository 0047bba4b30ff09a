package io.tvs.io.matrix;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.SparseRows;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import io.tvs.io.source.Source;
import io.tvs.io.source.TextFile;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Cell Ranger folder: matrix.mtx, barcodes.tsv, and features.tsv or, before version 3, genes.tsv.
 */
public final class TenX {
  private static final Pattern MATRIX = Pattern.compile("(?i).*\\.mtx(\\.(gz|bz2|xz|zst))?");

  private static final String GENES = "Gene Expression";

  private TenX() {}

  public static boolean isMatrix(Path file) {
    return MATRIX.matcher(String.valueOf(file.getFileName())).matches();
  }

  /**
   * Returns whether a matrix file has barcodes beside it. GEO puts the same prefix on all three
   * names.
   */
  public static boolean hasBarcodes(Path matrix) throws IOException {
    return isMatrix(matrix) && beside(matrix, "barcodes").isPresent();
  }

  public static Dataset read(Path matrix, ReadRequest options) throws IOException {
    options.requireNoColumnNames("a 10x matrix");
    List<List<String>> barcodes =
        names(
            beside(matrix, "barcodes")
                .orElseThrow(
                    () ->
                        new InputException(
                            "barcodes.tsv is missing beside " + matrix.getFileName())),
            options);
    List<List<String>> features = features(matrix, options);
    SparseRows counts =
        within(matrix, options, lines -> MatrixMarket.read(lines, true, SparseStore.heapCells()));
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
        keepGenes(
            data,
            features.stream()
                .filter(cells -> cells.size() > 2)
                .map(cells -> cells.get(2))
                .toList()));
  }

  /** Returns each feature's cells. An ATAC run lists peaks, which are named by their place. */
  private static List<List<String>> features(Path matrix, ReadRequest options) throws IOException {
    Optional<Path> genes = beside(matrix, "features|genes");
    if (genes.isPresent()) {
      return names(genes.get(), options);
    }
    Path peaks =
        beside(matrix, "peaks")
            .orElseThrow(
                () ->
                    new InputException(
                        "features.tsv, genes.tsv or peaks.bed is missing beside "
                            + matrix.getFileName()));
    return names(peaks, options).stream()
        .filter(cells -> !cells.get(0).startsWith("#"))
        .map(
            cells ->
                List.of(
                    cells.size() < 3
                        ? cells.get(0)
                        : cells.get(0) + ":" + cells.get(1) + "-" + cells.get(2)))
        .toList();
  }

  /**
   * Keeps the genes alone: antibodies and guides are counted on another scale, and would swamp
   * them.
   */
  public static Dataset keepGenes(Dataset data, List<String> kinds) {
    List<String> others = kinds.stream().distinct().filter(kind -> !kind.equals(GENES)).toList();
    if (others.isEmpty()
        || kinds.size() != data.features()
        || (others.size() == 1 && !kinds.contains(GENES))) {
      return data;
    }
    if (!kinds.contains(GENES)) {
      return data.withNote(
          "The features are of several kinds, and all were kept: " + Words.some(others) + ".");
    }
    int[] genes =
        IntStream.range(0, kinds.size()).filter(j -> kinds.get(j).equals(GENES)).toArray();
    return data.withFeatures(
            Subset.of(data.matrix(), IntStream.range(0, data.samples()).toArray(), genes),
            Arrays.stream(genes).mapToObj(data.featureNames()::get).toList())
        .withNote(
            (kinds.size() - genes.length)
                + " features that are not genes were left out: "
                + Words.some(others)
                + ".");
  }

  /**
   * Returns the list whose name, without the word for its kind, starts the matrix's name; the
   * longest such.
   */
  private static Optional<Path> beside(Path matrix, String kind) throws IOException {
    Pattern list =
        Pattern.compile("(?i)(.*?)[._-]?(" + kind + ")\\.(tsv|txt|bed)(\\.(gz|bz2|xz|zst))?");
    String own = String.valueOf(matrix.getFileName());
    try (Stream<Path> files =
        Files.list(Objects.requireNonNull(matrix.toAbsolutePath().getParent()))) {
      return files
          .sorted()
          .filter(
              file -> {
                Matcher name = list.matcher(String.valueOf(file.getFileName()));
                return name.matches()
                    && own.startsWith(name.group(1))
                    && (name.group(1).isEmpty()
                        || !Character.isDigit(own.charAt(name.group(1).length())));
              })
          .max(
              Comparator.comparingInt(
                  file ->
                      list.matcher(String.valueOf(file.getFileName()))
                          .replaceFirst("$1")
                          .length()));
    }
  }

  private static List<List<String>> names(Path file, ReadRequest options) throws IOException {
    return within(
        file,
        options,
        lines -> {
          List<List<String>> names = new ArrayList<>();
          RowReader rows = lines.tabbed();
          for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.filled() > 0) {
              names.add(row.texts(0));
            }
          }
          return names;
        });
  }

  /** Parses one file of a folder, and names it in any refusal. */
  private static <T> T within(Path file, ReadRequest options, TextFile.LineParser<T> parser)
      throws IOException {
    try {
      return TextFile.of(Source.of(file), options).parseLines(parser);
    } catch (InputException e) {
      throw e.at(file.getFileName());
    }
  }
}
