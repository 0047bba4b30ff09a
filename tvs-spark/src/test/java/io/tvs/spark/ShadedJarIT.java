package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.core.version.Versions;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the jar for spark-submit beside a plug-in that was built against Guice itself. */
class ShadedJarIT {
  @TempDir Path folder;

  @Test
  void aPluginModuleIsApplied() throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Binding.java"),
            """
            public class Binding implements io.tvs.core.PluginModule {
              public void configure(com.google.inject.Binder binder) {
                binder.bind(io.tvs.api.spi.RewardTest.class)
                    .to(io.tvs.core.paper.reward.MeanDifferenceTest.class);
              }

              public static void main(String[] args) {
                var data = io.tvs.numerics.support.simulation.Simulation.of(20, 9, 20, 20).draw(new io.tvs.api.Seed(1));
                var clustering = io.tvs.core.SparseClustering.builder().build();
                var result = clustering.fit(io.tvs.api.Dataset.of(data.matrix()));
                System.out.print(result.run().settings().get("reward"));
              }
            }
            """);
    assertEquals(
        0,
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(
                System.out,
                System.err,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString()));
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve("io.tvs.core.PluginModule"),
        "Binding");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                "target/tvs-spark-" + Versions.tvs() + "-all.jar" + File.pathSeparator + folder,
                "Binding")
            .redirectErrorStream(true)
            .start();
    assertEquals(
        "mean-difference",
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
  }
}
