package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.core.Versions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Submits the shaded jar to two executor JVMs on loopback. Runs in the profile "executors". */
class ExecutorLossIT {
  private static final Path HOME = Path.of("target/spark-home").toAbsolutePath();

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

    Process driver = submit(job);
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

  private Process submit(List<String> job) throws IOException {
    Files.writeString(HOME.resolve("RELEASE"), "");
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx1g"));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ", -1)));
    command.addAll(
        List.of(
            "-cp",
            HOME + "/jars/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local-cluster[2,1,1024]",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "--conf",
            "spark.driver.host=127.0.0.1",
            "--conf",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "target/tvs-spark-" + Versions.tvs() + "-all.jar"));
    command.addAll(job);
    command.add(folder + "/cluster");
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                HOME.toString(),
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "localhost"));
    return builder.start();
  }

  private Set<String> labels(String run) throws IOException {
    return Data.lines(folder.resolve(run).resolve("labels")).stream()
        .map(line -> line.substring(0, line.indexOf(',') + 2))
        .collect(Collectors.toSet());
  }
}
