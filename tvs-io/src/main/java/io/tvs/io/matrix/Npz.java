package io.tvs.io.matrix;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Settings;
import io.tvs.io.source.Source;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A sparse matrix as scipy.sparse.save_npz writes it: CSR, CSC or COO, in a folder of its arrays.
 */
public final class Npz {
  private Npz() {}

  public static Dataset read(Path folder, List<Path> arrays, Settings options) throws IOException {
    options.requireNoColumnNames("a .npz file");
    options.requireNoPart(false, false);
    Path format = folder.resolve("format.npy");
    if (!Files.exists(format)) {
      throw new InputException(
          "the .npz file holds several arrays, and no sparse matrix; save the one to cluster alone:"
              + " "
              + Words.some(
                  arrays.stream().map(file -> String.valueOf(file.getFileName())).toList()));
    }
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
    boolean across = kind.equals("csc") != options.transpose;
    try (SparseStore store = new SparseStore(options.heapCells)) {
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
}
