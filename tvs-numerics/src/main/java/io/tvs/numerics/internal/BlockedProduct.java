package io.tvs.numerics.internal;

import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.ProductShape;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A matrix product in cache-sized blocks, after Goto and van de Geijn (2008): a narrow panel of B
 * is packed, and swept by tiles of four rows that stay in registers. Each cell adds its terms in
 * order of depth, whatever the blocking.
 *
 * @param <A> {@code double[]} or {@code float[]}
 */
abstract class BlockedProduct<A> {
  static final int TILE_ROWS = 4;

  /** A packed panel of this depth fits in the first-level cache. */
  private static final int DEPTH_BLOCK = 256;

  /** A block of A with this many rows fits in the second-level cache. */
  private static final int ROW_BLOCK = 64 * TILE_ROWS;

  private static final int PLAIN_WIDTH = 16;

  final int width;

  @SuppressWarnings("ThreadLocalUsage") // One buffer for each element type and width.
  private final ThreadLocal<A> panels;

  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<A> edges;

  BlockedProduct(int width, IntFunction<A> allocate) {
    this.width = width;
    this.panels = ThreadLocal.withInitial(() -> allocate.apply(DEPTH_BLOCK * width));
    this.edges = ThreadLocal.withInitial(() -> allocate.apply(TILE_ROWS * width));
  }

  /**
   * Adds four rows of A, {@code aStride} apart, times the panel to C. Rows past {@code rows} repeat
   * the last.
   */
  abstract void tile(
      A a, int aStart, int aStride, int rows, A panel, int depth, A c, int cStart, int cStride);

  /** Writes {@code depth} values of B, from {@code start} on, down one column of the panel. */
  abstract void packColumn(A b, int start, int depth, A panel, int column);

  abstract void clear(A values);

  /**
   * Copies a block. Where the JIT does not know an array's type, each row's copy costs several
   * times more.
   */
  abstract void copy(
      A from,
      int fromStart,
      int fromStride,
      A to,
      int toStart,
      int toStride,
      int rows,
      int columns);

  final void multiply(ProductShape shape, A a, A b, A c) {
    clear(c);
    A panel = panels.get();
    A edge = edges.get();
    int n = shape.columns();
    for (int k = 0; k < shape.depth(); k += DEPTH_BLOCK) {
      int depth = Math.min(DEPTH_BLOCK, shape.depth() - k);
      for (int first = 0; first < shape.rows(); first += ROW_BLOCK) {
        int last = Math.min(shape.rows(), first + ROW_BLOCK);
        if (first > 0) {
          Workers.serial().checkCancelled();
        }
        for (int j = 0; j < n; j += width) {
          int columns = Math.min(width, n - j);
          pack(shape, b, k, depth, j, columns, panel);
          for (int i = first; i < last; i += TILE_ROWS) {
            int rows = Math.min(TILE_ROWS, last - i);
            int aStart = i * shape.depth() + k;
            if (rows == TILE_ROWS && columns == width) {
              tile(a, aStart, shape.depth(), rows, panel, depth, c, i * n + j, n);
            } else {
              // A tile at the edge is computed whole in a buffer, and only its real part kept.
              clear(edge);
              copy(c, i * n + j, n, edge, 0, width, rows, columns);
              tile(a, aStart, shape.depth(), rows, panel, depth, edge, 0, width);
              copy(edge, 0, width, c, i * n + j, n, rows, columns);
            }
          }
        }
      }
    }
  }

  private void pack(ProductShape shape, A b, int k, int depth, int j, int columns, A panel) {
    if (!shape.transposed()) {
      copy(b, k * shape.columns() + j, shape.columns(), panel, 0, width, depth, columns);
      return;
    }
    for (int column = 0; column < columns; column++) {
      packColumn(b, (j + column) * shape.depth() + k, depth, panel, column);
    }
  }

  /** Double precision in plain loops. */
  static class Doubles extends BlockedProduct<double[]> {
    Doubles() {
      this(PLAIN_WIDTH);
    }

    Doubles(int width) {
      super(width, double[]::new);
    }

    @Override
    void tile(
        double[] a,
        int aStart,
        int aStride,
        int rows,
        double[] panel,
        int depth,
        double[] c,
        int cStart,
        int cStride) {
      for (int r = 0; r < rows; r++) {
        for (int j = 0, at = cStart + r * cStride; j < PLAIN_WIDTH; j += 4, at += 4) {
          double c0 = c[at];
          double c1 = c[at + 1];
          double c2 = c[at + 2];
          double c3 = c[at + 3];
          for (int k = 0; k < depth; k++) {
            double x = a[aStart + r * aStride + k];
            int b = k * PLAIN_WIDTH + j;
            c0 += x * panel[b];
            c1 += x * panel[b + 1];
            c2 += x * panel[b + 2];
            c3 += x * panel[b + 3];
          }
          c[at] = c0;
          c[at + 1] = c1;
          c[at + 2] = c2;
          c[at + 3] = c3;
        }
      }
    }

    @Override
    final void packColumn(double[] b, int start, int depth, double[] panel, int column) {
      for (int k = 0, at = column; k < depth; k++, at += width) {
        panel[at] = b[start + k];
      }
    }

    @Override
    final void copy(
        double[] from,
        int fromStart,
        int fromStride,
        double[] to,
        int toStart,
        int toStride,
        int rows,
        int columns) {
      for (int r = 0; r < rows; r++) {
        System.arraycopy(from, fromStart + r * fromStride, to, toStart + r * toStride, columns);
      }
    }

    @Override
    final void clear(double[] values) {
      Arrays.fill(values, 0);
    }
  }

  /** Single precision in plain loops. Java has no generics over primitives, hence the twin. */
  static class Floats extends BlockedProduct<float[]> {
    Floats() {
      this(PLAIN_WIDTH);
    }

    Floats(int width) {
      super(width, float[]::new);
    }

    @Override
    void tile(
        float[] a,
        int aStart,
        int aStride,
        int rows,
        float[] panel,
        int depth,
        float[] c,
        int cStart,
        int cStride) {
      for (int r = 0; r < rows; r++) {
        for (int j = 0, at = cStart + r * cStride; j < PLAIN_WIDTH; j += 4, at += 4) {
          float c0 = c[at];
          float c1 = c[at + 1];
          float c2 = c[at + 2];
          float c3 = c[at + 3];
          for (int k = 0; k < depth; k++) {
            float x = a[aStart + r * aStride + k];
            int b = k * PLAIN_WIDTH + j;
            c0 += x * panel[b];
            c1 += x * panel[b + 1];
            c2 += x * panel[b + 2];
            c3 += x * panel[b + 3];
          }
          c[at] = c0;
          c[at + 1] = c1;
          c[at + 2] = c2;
          c[at + 3] = c3;
        }
      }
    }

    @Override
    final void packColumn(float[] b, int start, int depth, float[] panel, int column) {
      for (int k = 0, at = column; k < depth; k++, at += width) {
        panel[at] = b[start + k];
      }
    }

    @Override
    final void copy(
        float[] from,
        int fromStart,
        int fromStride,
        float[] to,
        int toStart,
        int toStride,
        int rows,
        int columns) {
      for (int r = 0; r < rows; r++) {
        System.arraycopy(from, fromStart + r * fromStride, to, toStart + r * toStride, columns);
      }
    }

    @Override
    final void clear(float[] values) {
      Arrays.fill(values, 0);
    }
  }
}
