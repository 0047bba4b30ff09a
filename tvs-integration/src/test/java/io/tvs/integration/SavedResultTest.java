package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Missing;
import io.tvs.api.Model;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.cli.Cli;
import io.tvs.core.SparseClustering;
import io.tvs.io.Datasets;
import io.tvs.io.ReadOptions;
import io.tvs.io.ResultFiles;
import io.tvs.model.ModelFile;
import io.tvs.numerics.support.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the library's obvious calls save. */
class SavedResultTest {
  @TempDir Path folder;

  @Test
  void aResultHasItsReportAndAModelThatKnowsTheMissingCodes() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path file = folder.resolve("x.csv");
    Files.write(
        file,
        IntStream.range(-1, 120)
            .mapToObj(
                i ->
                    IntStream.range(0, 12)
                        .mapToObj(
                            j ->
                                i < 0
                                    ? "x" + j
                                    : (i + j) % 9 == 0
                                        ? "-9999"
                                        : Double.toString(random.nextGaussian() + 3 * (i % 2)))
                        .collect(Collectors.joining(",")))
            .toList());
    Clustering result =
        SparseClustering.builder()
            .build()
            .fit(
                Datasets.read(
                    file,
                    ReadOptions.defaults()
                        .withMissing(Missing.AUTO)
                        .withMissingCodes(List.of(-9999.0))));
    ResultFiles.write(result, folder.resolve("out"));
    assertTrue(Files.readString(folder.resolve("out/report.html")).contains("<h1>"));
    Model model = ModelFile.read(folder.resolve("out/model.json"));
    assertEquals(result.model(), model);

    int[] truth = IntStream.range(0, 120).map(i -> i % 2 + 1).toArray();
    Dataset coded = Datasets.read(file);
    assertArrayEquals(truth, model.predict(coded).labels());
    assertArrayEquals(truth, model.predictor(coded.featureNames()).predict(coded).labels());
    Cli.succeed("predict", folder.resolve("out"), file, "--out", folder.resolve("new"));
    assertArrayEquals(
        truth,
        Cli.column(folder.resolve("new/labels.csv"), 1).stream()
            .mapToInt(Integer::parseInt)
            .toArray());
    assertEquals(
        2,
        Cli.run(
                "predict",
                folder.resolve("out"),
                file,
                "--missing",
                "error",
                "--out",
                folder.resolve("no"))
            .exit());
  }

  @Test
  void aModelReadsTheLayerThatItWasFittedTo() {
    Path file = Path.of("../tvs-io/src/test/resources/current.h5ad");
    Dataset layer = Datasets.read(file, ReadOptions.defaults().withLayer("twice"));
    Model model = SparseClustering.builder().build().fit(layer).model();
    assertEquals(Optional.of("twice"), model.reading().layer());
    assertArrayEquals(
        layer.matrix().moments(Workers.serial()).mean(),
        Datasets.read(file, ReadOptions.defaults().forModel(model))
            .matrix()
            .moments(Workers.serial())
            .mean());
  }

  @Test
  void namesEndEachLineOfLabelsAsText() throws IOException {
    Clustering result =
        SparseClustering.builder()
            .rename(Map.of(1, "=B cell"))
            .build()
            .fit(Dataset.of(Simulation.of(20, 12, 20, 20).draw(new Seed(1)).matrix()));
    ResultFiles.write(result, folder);
    assertEquals(Set.of("'=B cell", ""), Set.copyOf(Cli.column(folder.resolve("labels.csv"), 4)));
  }
}
