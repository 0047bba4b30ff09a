package io.tvs.io.hdf5;

import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.tvs.api.InputException;
import io.tvs.api.SparseRows;
import io.tvs.io.matrix.Element;
import io.tvs.io.matrix.MappedSparse;
import io.tvs.io.matrix.NumberFile;
import io.tvs.io.matrix.SparseStore;
import io.tvs.io.source.Limits;
import io.tvs.io.source.TemporaryFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;

/**
 * Reads data, indices and indptr. Large arrays stay on disk: in the file itself, or unpacked beside
 * it.
 */
final class HdfSparse {
  private HdfSparse() {}

  /** The slices are rows or else columns. Indices need not be sorted. */
  static SparseRows read(Hdf hdf, Node group, int rows, int columns, boolean byRow)
      throws IOException {
    long[] starts =
        Arrays.stream(Hdf.numbers(hdf.values(Hdf.child(group, "indptr"))))
            .mapToLong(start -> (long) start)
            .toArray();
    io.jhdf.api.Dataset indexArray = hdf.array(Hdf.child(group, "indices"));
    io.jhdf.api.Dataset valueArray = hdf.array(Hdf.child(group, "data"));
    long size = valueArray.getSize();
    Limits.requireFilled(rows, columns, size);
    if (starts.length - 1 != (byRow ? rows : columns)
        || indexArray.getSize() != size
        || starts[0] != 0
        || starts[starts.length - 1] != size) {
      throw new InputException(
          "the arrays of "
              + group.getPath()
              + " do not match its shape, "
              + rows
              + " x "
              + columns);
    }
    for (int slice = 0; slice + 1 < starts.length; slice++) {
      if (starts[slice + 1] < starts[slice]
          || starts[slice + 1] - starts[slice] > Limits.DIMENSION) {
        throw new InputException(
            group.getPath() + "/indptr is out of order at place " + (slice + 1));
      }
    }
    int width = byRow ? columns : rows;
    LongToDoubleFunction index;
    LongToDoubleFunction value;
    if (size > hdf.heapCells()) {
      NumberFile indices = onDisk(indexArray);
      NumberFile values = onDisk(valueArray);
      if (byRow && isTidy(indices, starts, width)) {
        return new MappedSparse(columns, starts, indices, values);
      }
      index = indices::get;
      value = values::get;
    } else {
      int[] indices = Hdf.wholes(hdf.values(indexArray));
      double[] values = Hdf.numbers(hdf.values(valueArray));
      index = e -> indices[(int) e];
      value = e -> values[(int) e];
    }
    try (SparseStore store = new SparseStore(hdf.heapCells())) {
      for (int slice = 0; slice + 1 < starts.length; slice++) {
        for (long e = starts[slice]; e < starts[slice + 1]; e++) {
          int other = (int) index.applyAsDouble(e);
          if (other < 0 || other >= width) {
            throw new InputException(
                group.getPath() + "/indices holds " + other + ", which is outside the matrix");
          }
          store.add(byRow ? slice : other, byRow ? other : slice, value.applyAsDouble(e));
        }
      }
      return store.finish(rows, columns);
    }
  }

  private static boolean isTidy(NumberFile indices, long[] starts, int width) {
    int[] row = new int[width];
    for (int i = 0; i + 1 < starts.length; i++) {
      int count = (int) (starts[i + 1] - starts[i]);
      if (count > width) {
        return false;
      }
      indices.read(starts[i], count, row);
      if (count > 0 && (row[0] < 0 || row[count - 1] >= width || !increases(row, count))) {
        return false;
      }
    }
    return true;
  }

  private static boolean increases(int[] row, int count) {
    int signs = row[0];
    for (int e = 1; e < count; e++) {
      signs |= row[e] | (row[e] - row[e - 1] - 1);
    }
    return signs >= 0;
  }

  private static NumberFile onDisk(io.jhdf.api.Dataset array) throws IOException {
    DataType type = array.getDataType();
    String code =
        (type instanceof FixedPoint whole
                ? (whole.isSigned() ? "i" : "u")
                : type instanceof FloatingPoint ? "f" : "b")
            + type.getSize();
    Element element =
        Arrays.stream(Element.values())
            .filter(known -> known.code.equals(code) && array.getDimensions().length == 1)
            .findFirst()
            .orElseThrow(() -> new InputException(array.getPath() + " is not a list of numbers"));
    ByteOrder order =
        type instanceof OrderedDataType ordered ? ordered.getByteOrder() : ByteOrder.LITTLE_ENDIAN;
    if (array instanceof ContiguousDataset contiguous) {
      try (FileChannel file = FileChannel.open(array.getFileAsPath())) {
        return NumberFile.map(
            file,
            FileChannel.MapMode.READ_ONLY,
            array.getHdfFile().getUserBlockSize() + contiguous.getDataAddress(),
            array.getSize(),
            element,
            order);
      }
    }
    try (TemporaryFile file = new TemporaryFile()) {
      if (!(array instanceof ChunkedDataset chunked)) {
        throw new InputException(
            array.getPath() + " is stored in a layout that is not read at this size");
      }
      for (long from = 0; from < array.getSize(); from += chunked.getChunkDimensions()[0]) {
        file.write(
            ByteBuffer.wrap(chunked.getDecompressedChunk(new int[] {Math.toIntExact(from)})));
      }
      return NumberFile.map(
          file.channel(), FileChannel.MapMode.READ_ONLY, 0, array.getSize(), element, order);
    }
  }
}
