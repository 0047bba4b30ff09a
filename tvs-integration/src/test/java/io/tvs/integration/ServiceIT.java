package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.core.SparseClustering;
import io.tvs.io.Datasets;
import io.tvs.io.ReadOptions;
import io.tvs.io.ResultFiles;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** examples/service, as Maven built it from the bom. */
class ServiceIT {
  private static final Path BUILT = Path.of("target/examples/service/target");

  @Test
  void itsJarsAreFewAndSmall() throws IOException {
    try (Stream<Path> files = Files.list(BUILT.resolve("dependency"))) {
      List<Path> jars = files.toList();
      assertEquals(
          Set.of(
              "tvs-api",
              "tvs-model",
              "tvs-numerics",
              "ejml-core",
              "ejml-ddense",
              "jackson-core",
              "jspecify"),
          jars.stream()
              .map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", ""))
              .collect(Collectors.toSet()));
      assertTrue(jars.stream().mapToLong(jar -> jar.toFile().length()).sum() <= 8_000_000);
    }
  }

  @Test
  void itGivesTheFitsLabelsAndRefusesABadRow(@TempDir Path folder) throws Exception {
    Dataset data =
        Datasets.read(
            Path.of("../examples/wide.csv"), ReadOptions.defaults().withLabelColumn("group"));
    Clustering result = SparseClustering.builder().build().fit(data);
    ResultFiles.write(result, folder);
    Process service =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-p",
                BUILT.resolve("dependency")
                    + File.pathSeparator
                    + BUILT.resolve("prediction-service-1.0.jar"),
                "-m",
                "example.service/example.service.Main",
                folder.resolve("model.json").toString(),
                "0")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      String port = service.inputReader(StandardCharsets.UTF_8).readLine().replaceAll("\\D", "");
      HttpClient client = HttpClient.newHttpClient();
      int[] columns =
          post(client, port, "features", "")
              .body()
              .lines()
              .mapToInt(data.featureNames()::indexOf)
              .toArray();
      Matrix rows = data.matrix().gatherColumns(columns, Workers.serial());
      for (int i = 0; i < 20; i++) {
        String row =
            Arrays.stream(rows.row(i)).mapToObj(Double::toString).collect(Collectors.joining(","));
        assertTrue(post(client, port, "predict", row).body().startsWith(result.labels()[i] + ","));
      }
      assertEquals(400, post(client, port, "predict", "1").statusCode());
    } finally {
      service.destroy();
    }
  }

  private static HttpResponse<String> post(HttpClient client, String port, String path, String body)
      throws Exception {
    return client.send(
        HttpRequest.newBuilder(URI.create("http://localhost:" + port + "/" + path))
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
