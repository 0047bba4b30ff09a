package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  @Test
  void theBlockOfJavaInTheManualRuns(@TempDir Path folder) throws Exception {
    String block =
        Files.readString(Path.of("../docs/spark.md")).split("```java\n", -1)[1].split("```", -1)[0];
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            """
            import io.tvs.spark.*;
            import org.apache.spark.sql.*;
            public class Example {
              public static int run(Dataset<Row> frame) { %s return model.getK(); }
            }
            """
                .formatted(block));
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
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      assertEquals(
          2,
          loader
              .loadClass("Example")
              .getMethod("run", org.apache.spark.sql.Dataset.class)
              .invoke(null, Data.simulated(40, 40, 50, 10)));
    }
  }
}
