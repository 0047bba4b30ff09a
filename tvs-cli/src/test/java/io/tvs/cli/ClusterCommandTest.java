package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ClusterCommandTest {
  private static final String GOOD = "id,a,b\ns1,0,1\ns2,1,1\ns3,9,8\ns4,8,9\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("in.csv"), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy"})
  void recoversWhatSimulateWrote(String format) throws IOException {
    Path data = folder.resolve("data");
    Path out = folder.resolve("out");
    Cli.succeed(
        "simulate",
        "--out",
        data,
        "-n",
        60,
        "-p",
        80,
        "--signal",
        4,
        "--separation",
        10,
        "--format",
        format);
    Cli result = Cli.succeed("cluster", data.resolve("x." + format), "-k", 2, "--out", out);
    assertEquals(
        Cli.column(data.resolve("truth.csv"), 1), Cli.column(out.resolve("labels.csv"), 1));
    assertEquals(
        Set.of("f1", "f2", "f3", "f4"),
        Set.copyOf(Cli.column(out.resolve("features.csv"), 0).subList(0, 4)));
    assertTrue(result.out().startsWith("60 samples x 80 features"), result.out());
    JsonNode summary = Cli.json(out.resolve("summary.json"));
    assertEquals(80, summary.get("features").asInt());
    assertTrue(summary.at("/certificate/gap").asDouble() < 0.01);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "s3,9|s3,NA|-k 2|line 4, sample 's3', column 'a': the value is missing; choose --missing",
        "s3,9|s3,-Inf|-k 2|line 4, sample 's3', column 'a': the value is infinite",
        "s3,9,8|s3,9|-k 2|line 4 ('s3') has 2 cells, but the header has 3",
        "s3,9|s3,-9|-k 2 --preprocess log1p|sample 's3', feature 'a': the value is negative",
        "s2,1|s2,0|-k 4|only 3 distinct rows",
        "a|a|-k 7|k is 7, but there are only 4 samples",
        "a|a|-k 1|k must be at least 2",
        "a|a|-k 2 --reward nope|unknown reward 'nope'; present: mean-difference, robust-mmd",
        "a|a|-k 2 --set admm.nope=1|present: admm.max-iterations",
        "a|a|-k 2 --method tvs --epsilon 1.5|epsilon must be numbers between 0 and 1",
        "a|a|-k 2 --label-column nope|there is no column 'nope'",
        "a|a|-k 2 --nope|Unknown option"
      })
  void refusesBadInputAndWritesNothing(String from, String to, String flags, String message)
      throws IOException {
    List<Object> args =
        new ArrayList<>(
            List.of("cluster", file(GOOD.replace(from, to)), "--out", folder.resolve("out")));
    args.addAll(List.of(flags.split(" ")));
    Cli result = Cli.run(args.toArray());
    assertEquals(2, result.exit());
    assertTrue(result.err().contains(message), result.err());
    assertArrayEquals(new String[] {"in.csv"}, folder.toFile().list());
  }

  @Test
  void aFailedRunLeavesTheEarlierResult() throws IOException {
    Path out = folder.resolve("out");
    Cli first = Cli.succeed("cluster", file(GOOD), "-k", 2, "--out", out);
    assertTrue(first.err().contains("(2): 1 holds s1 and s2"), first.err());
    String labels = Files.readString(out.resolve("labels.csv"));
    assertEquals(2, Cli.run("cluster", file(GOOD), "-k", 9, "--out", out).exit());
    assertEquals(labels, Files.readString(out.resolve("labels.csv")));
  }

  @Test
  void knownLabelsScoreTheResultWithoutReachingIt() throws IOException {
    Path input = file("id,a,class,b\ns1,0,1000,1\ns2,1,0,1\ns3,9,1000,8\ns4,8,0,9\n");
    Cli.succeed(
        "cluster", input, "-k", 2, "--label-column", "class", "--out", folder.resolve("out"));
    assertEquals(List.of("1", "1", "2", "2"), Cli.column(folder.resolve("out/labels.csv"), 1));
    assertEquals(
        0.5, Cli.json(folder.resolve("out/summary.json")).at("/agreement/accuracy").asDouble());
  }

  @Test
  void anUnconvergedSolveSaysSoAndItsBoundHolds() {
    Cli result =
        Cli.succeed(
            "solve",
            "../tvs-tests/src/main/resources/io/tvs/tests/sdp/noise.csv",
            "-k",
            4,
            "--set",
            "admm.max-iterations=3");
    JsonNode json = JsonMapper.shared().readTree(result.out());
    assertFalse(json.get("converged").asBoolean());
    assertTrue(json.get("upper_bound").asDouble() >= 261.4974);
    assertTrue(result.err().contains("unconverged after 3 iterations"));
  }

  @Test
  void refusesAProblemTooLargeForTheSolver() {
    Cli.succeed(
        "simulate", "--out", folder.resolve("data"), "-n", 6000, "-p", 10, "--format", "npy");
    Cli result =
        Cli.run(
            "cluster",
            folder.resolve("data/x.npy"),
            "-k",
            2,
            "--solver",
            "admm",
            "--out",
            folder.resolve("out"));
    assertEquals(2, result.exit());
    assertTrue(result.err().contains("6000 samples are over its limit of 5000"), result.err());
  }
}
