package io.tvs.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;
import io.tvs.io.matrix.TenX;
import io.tvs.io.matrix.Transposed;
import io.tvs.io.source.Settings;
import io.tvs.io.source.Words;
import io.tvs.io.table.Columns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Single cells in HDF5: AnnData's .h5ad in its layouts from 0.6 on, and Cell Ranger's .h5. */
public final class AnnData {
  public static final String MAGIC = "\u0089HDF\r\n";

  private final Hdf hdf;
  private final Node root;

  private AnnData(Hdf hdf, Node root) {
    this.hdf = hdf;
    this.root = root;
  }

  public static Dataset read(Path file, Settings options) throws IOException {
    options.requireNoText("an HDF5 file");
    try (HdfFile root = new HdfFile(file)) {
      AnnData reader = new AnnData(new Hdf(Files.size(file), options.heapCells), root);
      List<Node> counts =
          root.getChildren().values().stream()
              .filter(node -> Hdf.find(node, "barcodes").isPresent())
              .toList();
      return counts.size() == 1 && options.layer == null
          ? reader.cellRanger(counts.get(0), options)
          : reader.annotated(options);
    } catch (HdfException
        | ClassCastException
        | IndexOutOfBoundsException
        | ArithmeticException
        | NegativeArraySizeException
        | java.nio.BufferUnderflowException e) {
      throw new InputException(
          "the HDF5 file is damaged, or uses a feature that cannot be read ("
              + e.getMessage()
              + ")",
          e);
    }
  }

  private Dataset annotated(Settings options) throws IOException {
    if (!options.dropColumns.isEmpty()) {
      throw new InputException("--drop-columns does not apply to an .h5ad file");
    }
    boolean raw = "raw".equals(options.layer);
    Node values =
        raw
            ? raw("X")
            : options.layer == null
                ? Hdf.child(root, "X")
                : Hdf.child(Hdf.child(root, "layers"), options.layer);
    RowMatrix matrix = values.isGroup() ? sparse(values) : hdf.dense(values);
    Node cells = Hdf.child(root, "obs");
    List<String> samples =
        options.idColumn == null ? index(cells) : column(cells, options.idColumn);
    List<String> features = index(raw ? raw("var") : Hdf.child(root, "var"));
    Dataset data =
        options.transpose
            ? Words.named(Transposed.of(matrix), features, samples)
            : Words.named(matrix, samples, features);
    for (String name : options.transpose ? List.<String>of() : metadata(cells, options)) {
      data = data.withMetadata(name, column(cells, name));
    }
    data =
        options.text == Settings.TextColumns.METADATA ? data.withMetadata("_index", samples) : data;
    return options.labelColumn == null
        ? data
        : data.withKnownLabels(column(cells, options.labelColumn));
  }

  /**
   * Returns the columns of obs that were asked for, and those of categories, which cost little to
   * read.
   */
  private static List<String> metadata(Node frame, Settings options) {
    Stream<String> coded =
        frame instanceof Group group
            ? group.getChildren().keySet().stream()
                .filter(
                    name ->
                        Hdf.find(frame, name).flatMap(node -> Hdf.find(node, "codes")).isPresent()
                            || Hdf.find(frame, "__categories")
                                .flatMap(all -> Hdf.find(all, name))
                                .isPresent())
                .sorted()
            : Stream.empty();
    return Stream.concat(coded, options.annotations.stream()).distinct().toList();
  }

  private Node raw(String name) {
    return Hdf.find(root, "raw." + name).orElseGet(() -> Hdf.child(Hdf.child(root, "raw"), name));
  }

  private SparseRows sparse(Node group) throws IOException {
    String kind =
        Hdf.attribute(group, "encoding-type", "h5sparse_format").map(Object::toString).orElse("");
    int[] shape =
        Hdf.attribute(group, "shape", "h5sparse_shape").map(Hdf::wholes).orElse(new int[0]);
    if (!kind.matches("cs[rc](_matrix)?") || shape.length != 2) {
      throw new InputException(
          group.getPath() + " is neither a dense matrix nor a CSR or CSC one with a shape");
    }
    return HdfSparse.read(hdf, group, shape[0], shape[1], kind.startsWith("csr"));
  }

  private List<String> index(Node frame) {
    return frame.isGroup()
        ? column(frame, Hdf.attribute(frame, "_index").map(Object::toString).orElse("_index"))
        : Hdf.strings(((Map<?, ?>) hdf.values(frame)).values().iterator().next());
  }

  private List<String> column(Node frame, String name) {
    if (!frame.isGroup()) {
      // Before 0.7 a data frame is one table, and its categories are kept under uns.
      Map<?, ?> table = (Map<?, ?>) hdf.values(frame);
      Columns.find(table.keySet().stream().map(Object::toString).toList(), name, frame.getName());
      return decode(
          Objects.requireNonNull(table.get(name.strip())),
          Hdf.find(root, "uns").flatMap(uns -> Hdf.find(uns, name + "_categories")));
    }
    Node node = Hdf.child(frame, name);
    if (!node.isGroup()) {
      return decode(
          hdf.values(node), Hdf.find(frame, "__categories").flatMap(all -> Hdf.find(all, name)));
    }
    return Hdf.find(node, "codes")
        .map(codes -> decode(hdf.values(codes), Optional.of(Hdf.child(node, "categories"))))
        .orElseGet(() -> strings(node));
  }

  private List<String> decode(Object values, Optional<Node> categories) {
    return categories
        .map(this::strings)
        .map(
            names ->
                Arrays.stream(Hdf.wholes(values))
                    .mapToObj(code -> code < 0 ? "" : names.get(code))
                    .toList())
        .orElseGet(() -> Hdf.strings(values));
  }

  /** A nullable array is a group of values and a mask. */
  private List<String> strings(Node node) {
    if (!node.isGroup()) {
      return Hdf.strings(hdf.values(node));
    }
    List<String> values = strings(Hdf.child(node, "values"));
    List<String> mask = strings(Hdf.child(node, "mask"));
    return IntStream.range(0, values.size())
        .mapToObj(i -> mask.get(i).matches("(?i)true|1") ? "" : values.get(i))
        .toList();
  }

  private Dataset cellRanger(Node group, Settings options) throws IOException {
    options.requireNoColumnNames("a Cell Ranger file");
    Optional<Node> features = Hdf.find(group, "features");
    List<String> names =
        strings(
            features
                .map(node -> Hdf.child(node, "name"))
                .orElseGet(() -> Hdf.child(group, "gene_names")));
    List<String> barcodes = strings(Hdf.child(group, "barcodes"));
    Dataset data =
        Words.named(
            HdfSparse.read(hdf, group, barcodes.size(), names.size(), true), barcodes, names);
    return options.noteFixedOrientation(
        TenX.noteKinds(
            data,
            features
                .flatMap(node -> Hdf.find(node, "feature_type"))
                .map(this::strings)
                .orElse(List.of())));
  }
}
