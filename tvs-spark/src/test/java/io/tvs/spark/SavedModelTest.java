package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.InputException;
import io.tvs.api.Partition;
import io.tvs.model.ModelFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.HashingTF;
import org.apache.spark.ml.feature.Tokenizer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedModelTest {
  @TempDir Path folder;

  @Test
  void aPipelineIsSavedAndLoadedBeforeAndAfterItsFit() throws IOException {
    Dataset<Row> frame = Data.simulated(60, 60, 50, 8).withColumnRenamed("features", "x");
    new Pipeline()
        .setStages(
            new PipelineStage[] {
              new VectorAssembler().setInputCols(new String[] {"x"}).setOutputCol("assembled"),
              new TvsEstimator()
                  .setFeaturesCol("assembled")
                  .setZeroBased(true)
                  .setSettings("method=greedy", "solver=burer-monteiro")
            })
        .save(folder + "/plan");
    PipelineModel fitted = Pipeline.load(folder + "/plan").fit(frame);
    fitted.save(folder + "/fit");
    fitted.write().overwrite().save(folder + "/fit");
    PipelineModel loaded = PipelineModel.load(folder + "/fit");
    assertEquals(
        Data.draw(60, 60, 50, 8).truth(), Partition.of(Data.labels(loaded.transform(frame))));
    assertEquals(facts((TvsModel) fitted.stages()[1]), facts((TvsModel) loaded.stages()[1]));
    assertTrue(
        ((TvsModel) loaded.stages()[1]).getModelFile().contains("\"solver\": \"burer-monteiro\""));
  }

  private static List<Object> facts(TvsModel model) {
    return List.of(
        model.getModelFile(),
        model.names(),
        List.of(model.getSelectedFeatures()),
        List.of(model.getWarnings()),
        model.getMarkers(),
        model.getMarkers().get(0),
        model.getK(),
        model.getSeed(),
        model.getSummary(),
        model.getTree(),
        model.getReport(),
        model.getDistinct(),
        model.getStructureFound());
  }

  @Test
  void aModelOfHashedTextKeepsOnlyTheWordsThatOccur() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Dataset<Row> texts =
        Data.spark()
            .createDataFrame(
                IntStream.range(0, 200)
                    .mapToObj(
                        i ->
                            RowFactory.create(
                                i,
                                random
                                    .ints(20, 0, 60)
                                    .mapToObj(w -> (w < 30 ? "common" : "topic" + i % 2) + w)
                                    .collect(Collectors.joining(" "))))
                    .toList(),
                StructType.fromDDL("row int, text string"));
    new Pipeline()
        .setStages(
            new PipelineStage[] {
              new Tokenizer().setInputCol("text").setOutputCol("words"),
              new HashingTF().setInputCol("words").setOutputCol("features"),
              new TvsEstimator().setPreprocess("tfidf")
            })
        .fit(texts)
        .save(folder + "/fit");
    PipelineModel loaded = PipelineModel.load(folder + "/fit");
    assertEquals(
        Partition.of(IntStream.range(0, 200).map(i -> i % 2).toArray()),
        Partition.of(Data.labels(loaded.transform(texts))));
    assertEquals(
        90,
        ModelFile.read(new StringReader(((TvsModel) loaded.stages()[2]).getModelFile()))
            .features()
            .size());
    try (Stream<Path> files = Files.walk(folder)) {
      assertTrue(files.mapToLong(file -> file.toFile().length()).sum() < 200_000);
    }
  }

  /** These are never changed: every later release must open them. */
  @ParameterizedTest
  @CsvSource({"model-1,1,2", "model-2,2,1", "model-3,2,1"})
  void aModelOfEachFormatOpensAndIsSavedAgain(String name, int low, int high) throws IOException {
    Dataset<Row> frame = Data.frame(Vectors.dense(0, 1), Vectors.dense(9, 9));
    TvsModel saved = TvsModel.load("src/test/resources/" + name);
    saved.save(folder + "/again");
    for (TvsModel model : List.of(saved, TvsModel.load(folder + "/again"))) {
      assertArrayEquals(new int[] {low, high}, Data.labels(model.transform(frame)));
      assertEquals(List.of(2, 1L), List.of(model.getK(), model.getSeed()));
      assertEquals(Set.of("f1", "f2"), Set.of(model.getSelectedFeatures()));
    }
  }

  @Test
  void anEstimatorOfFormat1KeepsItsSettings() {
    Data.spark();
    TvsEstimator saved = TvsEstimator.load("src/test/resources/estimator-1");
    assertEquals("none", saved.getOrDefault(saved.preprocess()));
    assertEquals(3, saved.fit(Data.simulated(30, 30, 20, 8)).getK());
  }

  @Test
  void aNewerOrIncompleteStageIsRefused() throws IOException {
    Data.spark();
    TvsModel.load("src/test/resources/model-1").save(folder + "/m");
    Path fit = folder.resolve("m/data/fit.json");
    Files.delete(folder.resolve("m/data/.fit.json.crc"));
    Files.writeString(fit, Files.readString(fit).replace("\"version\": 4", "\"version\": 5"));
    assertTrue(
        assertThrows(InputException.class, () -> TvsModel.load(folder + "/m"))
            .getMessage()
            .contains("version 5"));
    Files.delete(fit);
    assertTrue(
        assertThrows(InputException.class, () -> TvsModel.load(folder + "/m"))
            .getMessage()
            .contains("fit.json"));
  }
}
