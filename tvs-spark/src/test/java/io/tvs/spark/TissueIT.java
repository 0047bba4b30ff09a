package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Partition;
import io.tvs.numerics.Scores;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Two executors against one machine, on data that are six times the size of a sketch. Runs in the
 * profile "executors".
 */
class TissueIT {
  private static final int CELLS = 30_000;
  private static final int GENES = 600;
  private static final int TYPES = 40;

  @TempDir Path folder;

  /** Eight lineages of five types, whose sizes span a factor of 30. Returns each cell's type. */
  private int[] writeCounts(double batchEffect, double missing) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    double[] base = random.doubles(GENES, 0.3, 2).toArray();
    int[] types = new int[CELLS];
    try (Writer file = Files.newBufferedWriter(folder.resolve("x.csv"))) {
      file.write(
          "id,site,known"
              + IntStream.range(0, GENES).mapToObj(j -> ",g" + j).collect(Collectors.joining())
              + "\n");
      for (int i = 0; i < CELLS; i++) {
        int type = (int) (TYPES * Math.log(1 + 29 * random.nextDouble()) / Math.log(30));
        types[i] = type;
        file.write("c" + i + ",s" + i % 2 + "," + (i % 50 == 0 ? "t" + type : ""));
        for (int j = 0; j < GENES; j++) {
          double rate =
              base[j]
                  * (j / 25 == type % 8 ? 6 : 1)
                  * (j / 10 - 20 == type ? 8 : 1)
                  * (i % 2 == 0 && j % 3 == 0 ? batchEffect : 1);
          file.write(random.nextDouble() < missing ? "," : "," + poisson(rate, random));
        }
        file.write("\n");
      }
    }
    return types;
  }

  private static int poisson(double rate, SplittableRandom random) {
    int count = 0;
    for (double time = random.nextExponential(); time < rate; time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  @ParameterizedTest
  @Timeout(900)
  @CsvSource({
    "1, 0, -k auto --drop-columns=site --drop-columns=known",
    "2, 0, -k 40 --batch-column=site --drop-columns=known",
    "1, 0.05, -k 40 --missing=mean --drop-columns=site --drop-columns=known",
    "1, 0, -k 40 --guide-column=known --drop-columns=site"
  })
  void theTypesAreFoundAsOnOneMachine(double batchEffect, double missing, String flags)
      throws Exception {
    Partition truth = Partition.of(writeCounts(batchEffect, missing));
    List<String> job = new ArrayList<>(List.of((folder + "/x.csv " + flags).split(" ", -1)));
    Partition local = run(job, "local", 1 << 30);
    Partition spread = run(job, "cluster", CELLS * GENES / 6);
    assertTrue(
        Scores.adjustedRand(local, spread) >= 0.98, "ARI " + Scores.adjustedRand(local, spread));
    assertTrue(
        whole(truth, spread) >= 38,
        whole(truth, spread) + " whole; on one machine " + whole(truth, local));
  }

  /** A sketch that holds every row is fitted as on one machine. */
  private Partition run(List<String> job, String name, int sketchCells) throws Exception {
    Process driver =
        ExecutorCluster.submit(
            Stream.concat(job.stream(), Stream.of("--sketch-cells=" + sketchCells, "--out"))
                .toList(),
            folder.resolve(name));
    String log = new String(driver.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, driver.waitFor(), log);
    return Partition.of(
        Data.lines(folder.resolve(name).resolve("labels")).stream()
            .map(line -> line.split(",", -1)[1])
            .toList());
  }

  /** Counts the types that have a Jaccard index of 0.8 with some cluster. */
  private static long whole(Partition truth, Partition found) {
    int[][] shared = new int[truth.clusters()][found.clusters()];
    IntStream.range(0, CELLS).forEach(i -> shared[truth.label(i)][found.label(i)]++);
    return IntStream.range(0, truth.clusters())
        .filter(
            t ->
                IntStream.range(0, found.clusters())
                    .anyMatch(
                        c -> shared[t][c] >= 0.8 * (truth.size(t) + found.size(c) - shared[t][c])))
        .count();
  }
}
