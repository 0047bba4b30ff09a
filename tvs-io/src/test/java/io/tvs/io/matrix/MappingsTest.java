package io.tvs.io.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MappingsTest {
  private static Dataset spilled(boolean sparse) {
    return Mappings.owning(
        () -> {
          try (MatrixWriter dense = new MatrixWriter(2, 0);
              SparseStore cells = new SparseStore(0)) {
            for (int i = 0; i < 20_000; i++) {
              dense.add(new double[] {i, 0});
              cells.add(i, 0, i);
            }
            return Dataset.of(sparse ? cells.finish(20_000, 2) : dense.finish());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static long mapped() {
    return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
        .filter(pool -> pool.getName().equals("mapped"))
        .mapToLong(BufferPoolMXBean::getCount)
        .sum();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void closingUnmapsTheFilesAndLaterReadsAreRefused(boolean sparse) {
    Dataset data = spilled(sparse);
    assertEquals(7, data.matrix().gatherRows(new int[] {7}, Workers.serial()).get(0, 0));
    long before = mapped();
    data.withNote("A copy shares the files.").close();
    assertTrue(mapped() < before);
    assertEquals(
        "the data set has been closed",
        assertThrows(
                IllegalStateException.class,
                () -> data.matrix().gatherRows(new int[] {7}, Workers.serial()))
            .getMessage());
    data.close();
  }

  @Test
  void aReaderOnAnotherThreadIsStoppedAndDoesNotCrash() throws InterruptedException {
    Dataset data = spilled(false);
    CountDownLatch reading = new CountDownLatch(1);
    CompletableFuture<Void> reader =
        CompletableFuture.runAsync(
            () -> {
              while (true) {
                data.matrix().gatherRows(Vectors.range(20_000), Workers.serial());
                reading.countDown();
              }
            });
    reading.await();
    data.close();
    assertEquals(
        IllegalStateException.class,
        assertThrows(CompletionException.class, reader::join).getCause().getClass());
  }
}
