package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.DataMatrix;
import io.tvs.api.FloatMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.Settings;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import io.tvs.io.hdf5.AnnData;
import io.tvs.io.matrix.MappedSparse;
import io.tvs.io.matrix.MatrixMarket;
import io.tvs.io.matrix.MatrixWriter;
import io.tvs.io.matrix.SparseStore;
import io.tvs.io.matrix.Transposed;
import io.tvs.io.source.Lines;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.TemporaryFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sparse data that outgrow the heap read back as they do on it. */
class SparseStoreTest {
  @TempDir Path folder;

  private static double[] cells(DataMatrix matrix) {
    return matrix
        .gatherRows(IntStream.range(0, matrix.rows()).toArray(), Workers.serial())
        .values();
  }

  @ParameterizedTest
  @CsvSource({"0,1", "0,0.1", "1000000,0.1"})
  void cellsInAnyOrderAreSortedAndAdded(long heapCells, double unit) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Matrix expected = Matrix.zeros(300, 200);
    try (SparseStore store = new SparseStore(heapCells)) {
      for (int e = 0; e < 40_000; e++) {
        int i = random.nextInt(299);
        int j = random.nextInt(200);
        // Whole numbers this large fit a float, but their sums do not.
        double value = unit * random.nextInt(1 << 24);
        expected.add(i, j, value);
        store.add(i, j, value);
      }
      SparseRows matrix = store.finish(300, 200);
      assertEquals(heapCells == 0, matrix instanceof MappedSparse);
      assertArrayEquals(expected.values(), cells(matrix));
      assertArrayEquals(expected.transposed().values(), cells(Transposed.of(matrix)));
      assertArrayEquals(
          expected.moments(Workers.serial()).mean(), matrix.moments(Workers.serial()).mean(), 1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"current.h5ad", "cell-ranger.h5"})
  void hdf5ArraysOnDiskAreThoseOnTheHeap(String name) throws IOException {
    Path file = Path.of("src/test/resources", name);
    assertArrayEquals(
        cells(Datasets.read(file).matrix()),
        cells(AnnData.read(file, ReadRequest.of(Settings.NONE), 0).matrix()));
  }

  @Test
  void aLargeMatrixMarketFileIsMapped() throws IOException {
    StringBuilder text =
        new StringBuilder("%%MatrixMarket matrix coordinate integer general\r\n200 100 20000\r\n");
    IntStream.range(0, 20_000)
        .forEach(
            e ->
                text.append(e % 200 + 1)
                    .append(' ')
                    .append(e / 200 + 1)
                    .append(' ')
                    .append(e % 200 * 100 + e / 200 + 1)
                    .append("\r\n"));
    DataMatrix matrix = MatrixMarket.read(new Lines(new StringReader(text.toString())), false, 0);
    assertTrue(matrix instanceof MappedSparse);
    assertArrayEquals(IntStream.rangeClosed(1, 20_000).asDoubleStream().toArray(), cells(matrix));
  }

  @Test
  void aFailedWriteNamesTheRemedy() throws IOException {
    TemporaryFile file = new TemporaryFile();
    file.close();
    assertTrue(
        assertThrows(InputException.class, () -> file.write(ByteBuffer.allocate(1)))
            .getMessage()
            .contains("java.io.tmpdir"));
  }

  /** 2500 rows of 1000 are two blocks and a part. */
  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 2499})
  void denseRowsAreNarrowedOnlyIfNoValueChanges(int inexactRow) throws IOException {
    Matrix given = Matrix.zeros(2500, 1000);
    Arrays.setAll(given.values(), e -> e / 1000 == inexactRow ? 0.1 : e + 1);
    try (MatrixWriter store = new MatrixWriter(1000)) {
      for (int i = 0; i < given.rows(); i++) {
        store.add(given.row(i));
      }
      RowMatrix stored = store.finish();
      assertEquals(inexactRow < 0, stored instanceof FloatMatrix);
      assertArrayEquals(
          given.values(),
          stored.gatherRows(IntStream.range(0, 2500).toArray(), Workers.serial()).values());
    }
  }
}
