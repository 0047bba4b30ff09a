package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Marker;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import io.tvs.core.SparseClustering;
import io.tvs.io.Datasets;
import io.tvs.io.ReadOptions;
import io.tvs.model.ModelFile;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.rows.Nonzeros;
import io.tvs.tests.Fixtures;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Markers, metadata, batches, sub-clusters and categories. */
class WorkflowTest {
  @TempDir Path folder;

  private Path table(String name, String header, int n, IntFunction<String> row)
      throws IOException {
    return Files.write(
        folder.resolve(name),
        Stream.concat(Stream.of(header), IntStream.range(0, n).mapToObj(row)).toList());
  }

  private Path table(String name, Matrix data, IntFunction<String> feature) throws IOException {
    return table(
        name,
        "id,"
            + IntStream.range(0, data.columns()).mapToObj(feature).collect(Collectors.joining(",")),
        data.rows(),
        i ->
            "s"
                + i
                + ","
                + Arrays.stream(data.row(i))
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(",")));
  }

  private Partition labels(String out) throws IOException {
    return Partition.of(Cli.column(folder.resolve(out).resolve("labels.csv"), 1));
  }

  private String refusal(Path data, Object... flags) {
    Cli run =
        Cli.run(
            Stream.concat(
                    Stream.of("cluster", data, "-k", 2, "--out", folder.resolve("no")),
                    Stream.of(flags))
                .toArray());
    assertEquals(2, run.exit(), run.err());
    return run.err();
  }

  /** Batch b of sample i: the clusters fall in the batches in very different mixes. */
  private static List<String> batches(int n, String first, String second) {
    return IntStream.range(0, n)
        .mapToObj(i -> i / 3 % 10 < 2 + 3 * (i % 3) ? first : second)
        .toList();
  }

  private static Dataset shifted(long seed, String first, String second, long effect) {
    Matrix data = Samples.blocks(240, 500, 3, 3, seed);
    List<String> batches = batches(240, first, second);
    double[] shift = Fixtures.gaussian(1, 500, effect).values();
    Arrays.setAll(
        data.values(),
        e -> data.values()[e] + (batches.get(e / 500).equals(second) ? 2 * shift[e % 500] : 0));
    return Dataset.of(data).withBatches(batches);
  }

  @Test
  void markersAreAClustersOwnFeaturesWithFiguresThatBruteForceGives() {
    Matrix counts = Samples.cells(150, 200, 3, 0.2, 1);
    Clustering result = Samples.fit(counts, 3);
    assertEquals(Samples.truth(150, 3), result.partition());
    for (int c = 0; c < 3; c++) {
      int cluster = c;
      List<Marker> own =
          result.markers().stream().filter(marker -> marker.cluster() == cluster + 1).toList();
      assertTrue(own.stream().limit(15).allMatch(marker -> marker.column() / 20 == cluster));
      Marker last = own.get(own.size() - 1);
      double[] scaled =
          result
              .data()
              .matrix()
              .gatherColumns(new int[] {last.column()}, Workers.serial())
              .values();
      int[] inside = result.partition().members(c);
      int[] outside = IntStream.range(0, 150).filter(i -> i % 3 != cluster).toArray();
      double wins =
          Arrays.stream(inside)
              .mapToDouble(
                  i ->
                      Arrays.stream(outside)
                          .mapToDouble(o -> (1 + Math.signum(scaled[i] - scaled[o])) / 2)
                          .sum())
              .sum();
      assertEquals(wins / (50 * 100), last.auc(), 1e-12);
      assertEquals(
          Arrays.stream(outside)
                  .mapToDouble(
                      i -> counts.get(i, last.column()) / Arrays.stream(counts.row(i)).sum())
                  .sum()
              / 100
              * Arrays.stream(counts.values()).sum()
              / 150,
          last.outside(),
          1e-9);
      assertEquals(
          Arrays.stream(inside).filter(i -> scaled[i] > 0).count() / 50.0,
          last.shareInside(),
          1e-12);
    }
  }

  @Test
  void batchesOfUnequalMixesAreDiscountedInTheFitAndByASavedModel() throws IOException {
    Clustering result =
        SparseClustering.builder().clusters(3).build().fit(shifted(1, "a", "b", 50));
    assertEquals(Samples.truth(240, 3), result.partition());
    StringWriter saved = new StringWriter();
    ModelFile.write(result.model(), saved);
    Model model = ModelFile.read(new StringReader(saved.toString()));
    for (Dataset fresh : List.of(shifted(2, "a", "b", 50), shifted(3, "a", "new", 51))) {
      assertEquals(Samples.truth(240, 3), Partition.of(model.predict(fresh).labels()));
    }
  }

  @Test
  void batchesOfCountsAreDiscountedAndStaySparse() {
    Matrix counts = Samples.cells(240, 300, 3, 0.3, 2);
    List<String> batches = batches(240, "a", "b");
    Arrays.setAll(
        counts.values(),
        e -> counts.values()[e] * (batches.get(e / 300).equals("b") && e % 3 == 0 ? 6 : 1));
    Clustering result =
        SparseClustering.builder()
            .clusters(3)
            .build()
            .fit(Dataset.of(Nonzeros.whole(counts)).withBatches(batches));
    assertEquals(1, Samples.accuracy(result, 3), 0.01);
    assertTrue(result.data().matrix() instanceof SparseRows);
  }

  @Test
  void aColumnThatTheClustersFollowIsNamedAndCannotThenBeToldFromThem() {
    Dataset data = Dataset.of(Samples.blocks(100, 100, 2, 3, 3));
    List<String> plates =
        IntStream.range(0, 100).mapToObj(i -> i == 99 ? "lone" : "p" + i % 2).toList();
    SparseClustering two = SparseClustering.builder().build();
    assertTrue(
        two.fit(data.withMetadata("plate", plates))
            .notes()
            .toString()
            .contains("batchColumn=plate"));
    Clustering discounted = two.fit(data.withBatches(plates));
    String warnings = discounted.warnings() + " " + discounted.notes();
    assertTrue(
        warnings.contains("cannot be told apart") && warnings.contains("'lone' has one sample"),
        warnings);
  }

  @Test
  void whereClustersWithinAnEarlierClusterAndExcludedFeaturesAreGone() throws IOException {
    Matrix data = Samples.blocks(200, 100, 2, 5, 4);
    IntStream.range(0, 50 * 8).forEach(e -> data.add(4 * (e / 8), 50 + e % 8, 3));
    Path input = table("x.csv", data, j -> (j < 16 ? "MT-" : "g") + j);
    Cli.succeed("cluster", input, "-k", 2, "--out", folder.resolve("one"));
    Cli.succeed(
        "cluster",
        input,
        "-k",
        2,
        "--out",
        folder.resolve("two"),
        "--metadata",
        folder.resolve("one/labels.csv"),
        "--where",
        "cluster=1");
    assertEquals(Samples.truth(100, 2), labels("two"));
    Path list = Files.writeString(folder.resolve("list.txt"), "MT-*\r\ng16\r\nRP?\r\n");
    Cli run =
        Cli.succeed(
            "cluster",
            input,
            "-k",
            2,
            "--out",
            folder.resolve("three"),
            "--exclude-features",
            "@" + list);
    assertTrue(
        run.out().contains("200 samples x 83 features")
            && run.err().contains("no feature matches RP?"),
        run.toString());
  }

  @Test
  void badMetadataIsRefusedWithItsCause() throws IOException {
    Path input = table("x.csv", Samples.blocks(20, 16, 2, 4, 5), j -> "g" + j);
    String strangers =
        refusal(input, "--metadata", table("a.csv", "id,site", 20, i -> "t" + i + ",x"));
    assertTrue(
        strangers.contains("20 of the 20 samples")
            && strangers.contains("s0")
            && strangers.contains("t0"),
        strangers);
    assertTrue(
        refusal(input, "--metadata", table("b.csv", "id,site", 20, i -> "s" + i / 2 + ",x"))
            .contains("'s0' is on more than one row"));
    Path good = table("c.tsv", "site\tsample", 19, i -> (i == 0 ? "north" : "south") + "\ts" + i);
    assertTrue(
        refusal(input, "--metadata", good, "--batch-column", "plate")
            .contains("the metadata have site"));
    assertTrue(
        refusal(input, "--metadata", good, "--batch-column", "site")
            .contains("'s19' has no batch"));
    assertTrue(
        refusal(input, "--metadata", good, "--where", "site=north")
            .contains("keeps only 1 of the 20"));
    assertTrue(refusal(input, "--metadata", good, "--where", "site=east").contains("north, south"));
  }

  private Path survey(String name, int n, double pull, String fourth, long seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> levels = List.of("red", "blue", "green", fourth);
    return table(
        name,
        IntStream.range(0, 12).mapToObj(j -> "q" + j).collect(Collectors.joining(",")) + ",income",
        n,
        i ->
            IntStream.range(0, 12)
                    .mapToObj(
                        j ->
                            levels.get(
                                j < 6 && random.nextDouble() < pull ? i % 3 : random.nextInt(4)))
                    .collect(Collectors.joining(","))
                + ","
                + (float) (1e4 * random.nextGaussian()));
  }

  @Test
  void categoriesAreSelectedWholeAndAnUnseenLevelIsAGap() throws IOException {
    Cli.succeed(
        "cluster",
        survey("x.csv", 300, 0.8, "grey", 1),
        "-k",
        3,
        "--categorical",
        "auto",
        "--out",
        folder.resolve("fit"));
    assertEquals(1, Scores.accuracy(labels("fit"), Samples.truth(300, 3)), 0.02);
    List<String> features = Cli.column(folder.resolve("fit/features.csv"), 0);
    assertEquals(13, features.size());
    assertEquals(Set.of("q0", "q1", "q2", "q3", "q4", "q5"), Set.copyOf(features.subList(0, 6)));
    Cli run =
        Cli.succeed(
            "predict",
            folder.resolve("fit"),
            survey("y.csv", 150, 0.8, "pink", 2),
            "--out",
            folder.resolve("new"));
    assertEquals(1, Scores.accuracy(labels("new"), Samples.truth(150, 3)), 0.03);
    assertTrue(run.err().contains("never saw") && run.err().contains("pink"), run.err());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void aColumnsOwnLevelsAreNotStructure(int k) throws IOException {
    Dataset noise =
        Datasets.read(
            survey("x.csv", 200, 0, "grey", 3), ReadOptions.defaults().withTextAsCategorical());
    assertFalse(SparseClustering.builder().clusters(k).build().fit(noise).structure().found());
  }
}
