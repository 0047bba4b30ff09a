package io.tvs.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.FilterManager;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.RowMatrix;
import io.tvs.api.Setting;
import io.tvs.api.SparseRows;
import io.tvs.io.matrix.TenX;
import io.tvs.io.matrix.Transposed;
import io.tvs.io.source.ForeignFormat;
import io.tvs.io.source.Names;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Words;
import io.tvs.io.table.Categories;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Single cells in HDF5: AnnData's .h5ad in its layouts from 0.6 on, Cell Ranger's .h5, and loom.
 */
public final class AnnData {
  public static final String MAGIC = "\u0089HDF\r\n";

  static {
    FilterManager.addFilter(new Lzf());
  }

  private final Hdf hdf;
  private final Node root;

  private AnnData(Hdf hdf, Node root) {
    this.hdf = hdf;
    this.root = root;
  }

  public static Dataset read(Path file, ReadRequest options, long heapCells) throws IOException {
    options.requireNoTableOptions("an HDF5 file");
    try (HdfFile root = new HdfFile(file)) {
      AnnData reader = new AnnData(new Hdf(Files.size(file), heapCells), root);
      // Each format is told by what only its writer puts there, not by a name that a
      // user may have chosen.
      if (Hdf.find(root, "obs").isPresent() && Hdf.find(root, "var").isPresent()) {
        return reader.annotated(options);
      }
      if (Hdf.find(root, "row_attrs").isPresent() && Hdf.find(root, "matrix").isPresent()) {
        return reader.loom(options);
      }
      if (Hdf.find(root, "observation").isPresent() && Hdf.find(root, "sample").isPresent()) {
        throw ForeignFormat.BIOM.refusal();
      }
      List<String> genomes =
          Hdf.names(root).stream()
              .filter(
                  name ->
                      Hdf.find(root, name)
                          .filter(
                              node ->
                                  Hdf.find(node, "barcodes").isPresent()
                                      && Hdf.find(node, "indptr").isPresent())
                          .isPresent())
              .toList();
      if (genomes.size() > 1 && options.layer().isEmpty()) {
        throw new InputException(
            Message.of(
                "the file holds several genomes; name one with ",
                Setting.LAYER,
                ": " + Words.some(genomes)));
      }
      if (genomes.isEmpty()) {
        return reader.annotated(options);
      }
      String genome = options.layer().orElse(null);
      return reader.cellRanger(
          Hdf.child(
              root,
              genomes.get(
                  genome == null ? 0 : Names.find(genomes, genome, Setting.LAYER, "genome"))),
          options);
    } catch (InputException e) {
      throw e;
    } catch (HdfException
        | IllegalArgumentException
        | ClassCastException
        | IndexOutOfBoundsException
        | ArithmeticException
        | NegativeArraySizeException
        | BufferUnderflowException e) {
      throw new InputException(
          "the HDF5 file is damaged, or uses a feature that cannot be read ("
              + e.getMessage()
              + "); write it again with anndata's or h5py's defaults, not libver='latest', and with"
              + " gzip or no compression",
          e);
    }
  }

  private Dataset annotated(ReadRequest options) throws IOException {
    if (options.has(Setting.DROP_COLUMNS)) {
      throw new InputException(
          Message.of(Setting.DROP_COLUMNS, " does not apply to an .h5ad file"));
    }
    String layer = options.layer().orElse(null);
    List<String> layers = Hdf.find(root, "layers").map(Hdf::names).orElse(List.of());
    boolean raw =
        "raw".equals(layer)
            && (Hdf.find(root, "raw.X").isPresent()
                || Hdf.find(root, "raw").flatMap(node -> Hdf.find(node, "X")).isPresent());
    if (layer == null && Hdf.find(root, "X").isEmpty() && !layers.isEmpty()) {
      throw new InputException(
          Message.of(
              "the file has no X; name a layer with ", Setting.LAYER, ": " + Words.some(layers)));
    }
    Node values = raw ? raw("X") : matrix("X", layer);
    // A table of categories alone has an X with no columns.
    boolean bare =
        !values.isGroup()
            && hdf.array(values).getSize() == 0
            && !(options.categorical().isEmpty() && options.knownCategories().isEmpty());
    List<String> framed = Hdf.attribute(values, "column-order").map(Hdf::strings).orElse(List.of());
    RowMatrix matrix =
        !framed.isEmpty()
            ? frame(values, framed)
            : values.isGroup()
                ? sparse(values)
                : bare ? Matrix.zeros(index(Hdf.child(root, "obs")).size(), 0) : hdf.dense(values);
    Node cells = Hdf.child(root, "obs");
    List<String> samples =
        !options.has(Setting.ID_COLUMN)
            ? index(cells)
            : column(cells, options.text(Setting.ID_COLUMN));
    Map<String, List<String>> categories = categories(cells, options);
    Node genes = raw ? raw("var") : Hdf.child(root, "var");
    boolean embedding = values.getPath().startsWith("/obsm/");
    List<String> features =
        !framed.isEmpty()
            ? framed
            : embedding
                ? IntStream.rangeClosed(1, matrix.columns())
                    .mapToObj(j -> values.getName() + "_" + j)
                    .toList()
                : genes(genes, options);
    Dataset data =
        options.transposed()
            ? Words.named(Transposed.of(matrix), features, samples)
            : Words.named(matrix, samples, features);
    if (!options.transposed() && !embedding && Hdf.find(genes, "feature_types").isPresent()) {
      data = TenX.keepGenes(data, column(genes, "feature_types"));
    }
    for (String name : options.transposed() ? List.<String>of() : metadata(cells, options)) {
      data = categories.containsKey(name) ? data : data.withMetadata(name, column(cells, name));
    }
    data = Categories.append(data, categories);
    data = options.ofMetadata() ? data.withMetadata("_index", samples) : data;
    return !options.has(Setting.LABEL_COLUMN)
        ? data
        : data.withKnownLabels(column(cells, options.text(Setting.LABEL_COLUMN)));
  }

  /** Returns the columns of obs that the user or a model takes for features. */
  private Map<String, List<String>> categories(Node frame, ReadRequest options) {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    if (!options.transposed()) {
      Stream.concat(
              options.categorical().stream(),
              options.knownCategories().stream().filter(Hdf.names(frame)::contains))
          .forEach(name -> columns.put(name, column(frame, name)));
    }
    return columns;
  }

  /**
   * Returns the columns of obs that were asked for, and those of categories, which cost little to
   * read.
   */
  private static List<String> metadata(Node frame, ReadRequest options) {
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
    return Stream.concat(coded, options.annotations().stream()).distinct().toList();
  }

  /** Returns the main matrix, a layer, or an entry of obsm. */
  private Node matrix(String main, @Nullable String layer) {
    if (layer == null || layer.equals(main)) {
      return Hdf.child(root, main);
    }
    Map<String, Node> layers = new LinkedHashMap<>();
    for (String holder : List.of("layers", "obsm")) {
      Hdf.find(root, holder)
          .ifPresent(
              group ->
                  Hdf.names(group)
                      .forEach(
                          name ->
                              layers.put(
                                  layers.containsKey(name) || layer.equals(holder + "/" + name)
                                      ? holder + "/" + name
                                      : name,
                                  Hdf.child(group, name))));
    }
    List<String> names = List.copyOf(layers.keySet());
    return Objects.requireNonNull(
        layers.get(names.get(Names.find(names, layer, Setting.LAYER, "layer"))));
  }

  /** A loom file has a gene in each row, and the cells' attributes in col_attrs. */
  private Dataset loom(ReadRequest options) throws IOException {
    Node cells = Hdf.child(root, "col_attrs");
    RowMatrix matrix = Transposed.of(hdf.dense(matrix("matrix", options.layer().orElse(null))));
    Dataset data =
        Words.named(
            matrix,
            !options.has(Setting.ID_COLUMN)
                ? attribute(cells, matrix.rows(), "CellID", "obs_names")
                : column(cells, options.text(Setting.ID_COLUMN)),
            attribute(
                Hdf.child(root, "row_attrs"), matrix.columns(), "Gene", "var_names", "Accession"));
    for (String name : options.annotations()) {
      data = data.withMetadata(name, column(cells, name));
    }
    return options.noteFixedOrientation(
        !options.has(Setting.LABEL_COLUMN)
            ? data
            : data.withKnownLabels(column(cells, options.text(Setting.LABEL_COLUMN))));
  }

  /**
   * Returns the names of a loom file's rows or columns: a conventional attribute, or else one of
   * text whose values mostly differ. Symbols are preferred to accession numbers.
   */
  private List<String> attribute(Node group, int size, String... conventional) {
    Stream<Node> texts =
        Hdf.names(group).stream()
            .sorted(
                Comparator.comparing((String name) -> !name.matches("(?i).*(name|symbol).*"))
                    .thenComparing(name -> !Words.isIdName(name)))
            .flatMap(name -> Hdf.find(group, name).stream())
            .filter(node -> !node.isGroup() && hdf.array(node).getJavaType() == String.class)
            .filter(
                node ->
                    hdf.array(node).getSize() == size
                        && 2 * Set.copyOf(strings(node)).size() > size);
    return Stream.concat(
            Stream.of(conventional).flatMap(name -> Hdf.find(group, name).stream()), texts)
        .findFirst()
        .map(this::strings)
        .orElse(Collections.nCopies(size, ""));
  }

  private RowMatrix frame(Node group, List<String> columns) {
    return Matrix.of(
            columns.stream()
                .map(name -> Hdf.numbers(hdf.values(Hdf.child(group, name))))
                .toArray(double[][]::new))
        .transposed();
  }

  /**
   * CELLxGENE has accession numbers as the index, and symbols beside it. A model that was fitted to
   * the numbers keeps them.
   */
  private List<String> genes(Node frame, ReadRequest options) {
    List<String> index = index(frame);
    return Hdf.find(frame, "feature_name").isPresent()
            && Collections.disjoint(new HashSet<>(index), options.knownFeatures())
        ? column(frame, "feature_name")
        : index;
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

  private List<String> column(Node frame, String given) {
    List<String> present =
        frame.isGroup()
            ? Hdf.names(frame)
            : ((Map<?, ?>) hdf.values(frame)).keySet().stream().map(Object::toString).toList();
    String name = present.get(Names.find(present, given, frame.getName(), "column"));
    if (!frame.isGroup()) {
      // Before 0.7 a data frame is one table, and its categories are kept under uns.
      Map<?, ?> table = (Map<?, ?>) hdf.values(frame);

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

  private Dataset cellRanger(Node group, ReadRequest options) throws IOException {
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
        TenX.keepGenes(
            data,
            features
                .flatMap(node -> Hdf.find(node, "feature_type"))
                .map(this::strings)
                .orElse(List.of())));
  }
}
