package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import io.tvs.io.matrix.Element;
import io.tvs.io.matrix.MappedMatrix;
import io.tvs.io.matrix.Npy;
import io.tvs.io.matrix.Transposed;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpyTest {
  @TempDir Path folder;

  private Path npy(String type, boolean fortran, String shape, byte[] data) throws IOException {
    String header =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (fortran ? "True" : "False")
            + ", 'shape': "
            + shape
            + ", }\n";
    Path file =
        Files.writeString(
            folder.resolve("x.npy"),
            Npy.MAGIC + "\2\0" + (char) header.length() + "\0\0\0" + header,
            StandardCharsets.ISO_8859_1);
    return Files.write(file, data, StandardOpenOption.APPEND);
  }

  @ParameterizedTest
  @CsvSource({
    ">f4,3fc00000c0000000,1.5,-2",
    "<f2,003e0100,1.5,5.9604644775390625E-8",
    "<i2,feff0100,-2,1",
    "|u1,ff01,255,1",
    "|b1,0100,1,0",
    ">f8,3ff8000000000000c000000000000000,1.5,-2",
    ">u4,ffffffff00000001,4294967295,1",
    ">i8,fffffffffffffffe0000000000000001,-2,1"
  })
  void readsEachTypeFromItsBytes(String type, String hex, double first, double second)
      throws IOException {
    assertArrayEquals(
        new double[] {first, second},
        TableTest.values(Datasets.read(npy(type, false, "(1, 2)", HexFormat.of().parseHex(hex)))));
  }

  @Test
  void followsTheOrderAndUnpacksGzip() throws IOException {
    Path file = npy("|i1", true, "(2, 3)", new byte[] {1, 2, 3, 4, 5, 6});
    Files.write(file, TableTest.gzip(Files.readAllBytes(file)));
    assertArrayEquals(new double[] {1, 3, 5, 2, 4, 6}, TableTest.values(Datasets.read(file)));
    assertArrayEquals(
        new double[] {1, 2, 3, 4, 5, 6},
        TableTest.values(Datasets.read(file, ReadOptions.defaults().withTranspose(true))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "<f8;(100000000, 100000000);claims",
        "<f8;(1,);two dimensions",
        "|O;(1, 1);not real numbers",
        "<f8;(0, 3);empty",
        ">f4;(1, 2);sample 's1', feature 'f1': the value is missing"
      })
  void refusesWhatItCannotRead(String type, String shape, String message) throws IOException {
    Path file = npy(type, false, shape, HexFormat.of().parseHex("7fc0000000000000"));
    assertTrue(
        assertThrows(InputException.class, () -> Datasets.read(file))
            .getMessage()
            .contains(message));
  }

  @Test
  void mappedPassesInEitherOrderEqualThoseOnTheHeap() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Workers workers = Workers.serial();
    for (int trial = 0; trial < 20; trial++) {
      int n = random.nextInt(2, 90);
      int p = random.nextInt(2, 1500);
      Matrix heap =
          Matrix.wrap(n, p, random.ints((long) n * p, -99, 99).asDoubleStream().toArray());
      Matrix stored = trial % 2 == 0 ? heap : heap.transposed();
      Path path = folder.resolve(trial + ".npy");
      try (OutputStream out = Files.newOutputStream(path)) {
        Npy.write(stored, out);
      }
      assertArrayEquals(stored.values(), TableTest.values(Datasets.read(path)));
      RowMatrix mapped;
      try (FileChannel file = FileChannel.open(path)) {
        // Tiny segments stand for the 1 GB ones of a file over 2 GB.
        mapped =
            MappedMatrix.map(
                file,
                file.size() - 4L * n * p,
                stored.rows(),
                stored.columns(),
                Element.FLOAT32,
                ByteOrder.LITTLE_ENDIAN,
                9000);
      }
      Partition partition = Partition.of(random.ints(n, 0, 3).toArray());
      List<Function<DataMatrix, double[]>> passes =
          List.of(
              x -> x.moments(workers).variance(),
              x -> x.moments(workers).minimum(),
              x -> x.clusterSums(partition, workers).values(),
              x -> x.gatherRows(new int[] {n - 1, 0}, workers).values(),
              x -> x.gatherColumns(new int[] {p - 1, 0}, workers).values(),
              x -> x.multiply(Matrix.of(heap.row(0), heap.row(1)), workers).values(),
              x -> x.weightedSums(heap.gatherColumns(new int[] {0, 1}, workers), workers).values());
      for (Function<DataMatrix, double[]> pass : passes) {
        assertArrayEquals(
            pass.apply(heap), pass.apply(trial % 2 == 0 ? mapped : Transposed.of(mapped)), 1e-8);
      }
    }
  }
}
