package io.tvs.io.matrix;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Names;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Source;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An unpacked .npz file: one of NumPy's arrays, or SciPy's CSR, CSC or COO matrix. */
public final class Npz {
  private Npz() {}

  public static Dataset read(Path folder, List<Path> arrays, ReadRequest options)
      throws IOException {
    Path format = folder.resolve("format.npy");
    if (!Files.exists(format)) {
      return Npy.read(Source.of(chosen(arrays, options)), options);
    }
    options.requireNoColumnNames("a .npz file");
    options.requireNoPart(false, false);
    // The name follows the header's line, in bytes or in UTF-32.
    String head = Source.of(format).head();
    String kind = head.substring(head.lastIndexOf('\n') + 1).replace("\0", "");
    NumberFile shape = Npy.numbers(folder.resolve("shape.npy"));
    NumberFile values = Npy.numbers(folder.resolve("data.npy"));
    if (shape.length() != 2 || !kind.matches("cs[rc]|coo")) {
      throw new InputException(
          "the .npz file must hold a CSR, CSC or COO matrix of two dimensions, not '"
              + Words.shorten(kind)
              + "'");
    }
    int rows = Limits.dimension((long) shape.get(0), "rows");
    int columns = Limits.dimension((long) shape.get(1), "columns");
    Limits.requireFilled(rows, columns, values.length());
    boolean listed = kind.equals("coo");
    NumberFile outer = Npy.numbers(folder.resolve(listed ? "row.npy" : "indptr.npy"));
    NumberFile inner = Npy.numbers(folder.resolve(listed ? "col.npy" : "indices.npy"));
    int slices = kind.equals("csc") ? columns : rows;
    int width = kind.equals("csc") ? rows : columns;
    if (inner.length() != values.length()
        || (listed
            ? outer.length() != values.length()
            : outer.length() != slices + 1L || outer.get(slices) != (double) values.length())) {
      throw new InputException(
          "the arrays of the .npz file do not match its shape, " + rows + " x " + columns);
    }
    boolean across = kind.equals("csc") != options.transposed();
    try (SparseStore store = new SparseStore()) {
      int slice = 0;
      for (long e = 0; e < values.length(); e++) {
        while (!listed && outer.get(slice + 1L) <= (double) e) {
          slice++;
        }
        int i = listed ? (int) outer.get(e) : slice;
        int j = (int) inner.get(e);
        if (i < 0 || i >= slices || j < 0 || j >= width) {
          throw new InputException("entry " + (e + 1) + " of the .npz file is outside the matrix");
        }
        store.add(across ? j : i, across ? i : j, values.get(e));
      }
      return Dataset.of(across ? store.finish(width, slices) : store.finish(slices, width));
    }
  }

  private static Path chosen(List<Path> arrays, ReadRequest options) {
    options.requireNoPart(false, true);
    List<String> names =
        arrays.stream()
            .map(file -> String.valueOf(file.getFileName()).replaceFirst("\\.npy$", ""))
            .toList();
    String layer =
        (arrays.size() == 1 ? options.given().text(Setting.LAYER) : options.layer()).orElse(null);
    if (layer == null && arrays.size() > 1) {
      throw new InputException(
          Message.of(
              "the .npz file holds several arrays; name one with ",
              Setting.LAYER,
              ": " + Words.some(names)));
    }
    return arrays.get(layer == null ? 0 : Names.find(names, layer, Setting.LAYER, "array"));
  }
}
