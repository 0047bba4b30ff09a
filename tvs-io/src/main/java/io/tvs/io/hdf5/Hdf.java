package io.tvs.io.hdf5;

import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.tvs.api.InputException;
import io.tvs.api.Memory;
import io.tvs.api.RowMatrix;
import io.tvs.io.matrix.MatrixWriter;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Typed, size-checked reads of the nodes of one HDF5 file. */
record Hdf(long fileBytes, long heapCells) {
  /** A dense matrix is read in slices of about this many cells. */
  private static final int SLICE_CELLS = 1 << 23;

  static Optional<Node> find(Node parent, String name) {
    // A link may lead to another file, which the user did not name.
    return parent instanceof Group group && !parent.isLink()
        ? Optional.ofNullable(group.getChildren().get(name)).filter(node -> !node.isLink())
        : Optional.empty();
  }

  static List<String> names(Node parent) {
    return parent instanceof Group group
        ? List.copyOf(new TreeSet<>(group.getChildren().keySet()))
        : List.of();
  }

  static Node child(Node parent, String name) {
    return find(parent, name)
        .orElseThrow(
            () ->
                new InputException(
                    "there is no '"
                        + name
                        + "' in "
                        + parent.getPath()
                        + (parent instanceof Group group
                            ? "; present: "
                                + Words.some(
                                    List.copyOf(new TreeSet<>(group.getChildren().keySet())))
                            : "")));
  }

  static Optional<Object> attribute(Node node, String... names) {
    return Arrays.stream(names)
        .map(node::getAttribute)
        .filter(Objects::nonNull)
        .findFirst()
        .map(io.jhdf.api.Attribute::getData);
  }

  /** Returns the values: a flat array, or for a table a map of them. */
  Object values(Node node) {
    io.jhdf.api.Dataset array = array(node);
    Memory.require(4.0 * array.getSizeInBytes(), "the array " + node.getPath());
    return array.getSize() == 0
        ? new double[0]
        : array.isCompound() ? array.getData() : array.getDataFlat();
  }

  RowMatrix dense(Node node) throws IOException {
    io.jhdf.api.Dataset array = array(node);
    int[] shape = array.getDimensions();
    if (shape.length != 2 || array.getSize() == 0) {
      throw new InputException(node.getPath() + " is empty, or not a matrix of two dimensions");
    }
    try (MatrixWriter store = new MatrixWriter(shape[1])) {
      int step = Math.max(1, SLICE_CELLS / shape[1]);
      for (int from = 0; from < shape[0]; from += step) {
        for (Object row :
            (Object[])
                (step >= shape[0]
                    ? array.getData()
                    : array.getData(
                        new long[] {from, 0},
                        new int[] {Math.min(step, shape[0] - from), shape[1]}))) {
          store.add(numbers(row));
        }
      }
      return store.finish();
    }
  }

  static double[] numbers(Object array) {
    if (array instanceof double[] doubles) {
      return doubles;
    }
    double[] numbers = new double[Array.getLength(array)];
    if (array instanceof float[] floats) {
      Arrays.setAll(numbers, e -> floats[e]);
    } else if (array instanceof int[] ints) {
      Arrays.setAll(numbers, e -> ints[e]);
    } else if (array instanceof long[] longs) {
      Arrays.setAll(numbers, e -> (double) longs[e]);
    } else {
      Arrays.setAll(
          numbers,
          e -> {
            Object value = Array.get(array, e);
            if (value instanceof Number number) {
              return number.doubleValue();
            }
            // h5py stores booleans as an enumeration.
            if (String.valueOf(value).matches("(?i)true|false")) {
              return String.valueOf(value).equalsIgnoreCase("true") ? 1 : 0;
            }
            throw new InputException(
                "an array holds '"
                    + Words.shorten(String.valueOf(value))
                    + "', which is not a number");
          });
    }
    return numbers;
  }

  /** A value beyond the range of int becomes its limit, which no later check lets pass. */
  static int[] wholes(Object array) {
    return array instanceof int[] ints
        ? ints
        : Arrays.stream(numbers(array)).mapToInt(value -> (int) value).toArray();
  }

  static List<String> strings(Object array) {
    return IntStream.range(0, Array.getLength(array))
        .mapToObj(e -> Objects.toString(Array.get(array, e), ""))
        .toList();
  }

  io.jhdf.api.Dataset array(Node node) {
    if (!(node instanceof io.jhdf.api.Dataset array)) {
      throw new InputException(node.getPath() + " is a group, not an array");
    }
    double bytes = array.getDataType().getSize();
    for (long length : array.getDimensionsAsLong()) {
      bytes *= (double) length;
    }
    Limits.requireExpansion(bytes, fileBytes);
    return array;
  }
}
