package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs in the profile "executors". */
class ExecutorLossIT {

  @TempDir Path folder;

  @Test
  @Timeout(600)
  void endingAnExecutorMidRunChangesNoLabel() throws Exception {
    Data.simulated(50_000, 50_000, 200, 3).write().parquet(folder + "/x");
    List<String> job =
        List.of(
            folder + "/x", "-k", "2", "--id-column", "row", "--sketch-cells", "200000", "--out");
    PrintWriter nowhere = new PrintWriter(new StringWriter());
    assertEquals(
        0,
        Submit.run(
            Stream.concat(job.stream(), Stream.of(folder + "/local")).toArray(String[]::new),
            nowhere,
            nowhere));

    Process driver = ExecutorCluster.submit(job, folder.resolve("cluster"));
    StringBuilder log = new StringBuilder();
    boolean ended = false;
    int passes = 0;
    try (BufferedReader lines = driver.inputReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        log.append(line).append('\n');
        // After the survey, each executor holds cached rows that must be computed again.
        if (line.contains("Starting job: collect at MergeTree") && ++passes == 2) {
          List<ProcessHandle> executors =
              driver
                  .descendants()
                  .filter(
                      child ->
                          child
                              .info()
                              .commandLine()
                              .orElse("")
                              .contains("CoarseGrainedExecutorBackend"))
                  .toList();
          assertEquals(2, executors.size());
          ended = executors.get(0).destroyForcibly();
        }
      }
      assertEquals(0, driver.waitFor(), log.toString());
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
    assertTrue(ended && log.indexOf("Lost executor") >= 0, log.toString());
    assertEquals(100_000, labels("local").size());
    assertEquals(labels("local"), labels("cluster"));
  }

  private Set<String> labels(String run) throws IOException {
    return Data.lines(folder.resolve(run).resolve("labels")).stream()
        .map(line -> line.substring(0, line.indexOf(',') + 2))
        .collect(Collectors.toSet());
  }
}
