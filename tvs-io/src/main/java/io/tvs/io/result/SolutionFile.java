package io.tvs.io.result;

import io.tvs.api.Certificate;
import io.tvs.api.spi.SdpSolution;
import io.tvs.model.json.Json;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Map;

/** What {@code tvs solve} prints. */
public final class SolutionFile {
  private SolutionFile() {}

  /** Writes a solved SDP, with the gap of its certificate, as one JSON object. */
  public static void write(SdpSolution solution, Certificate certificate, Writer out)
      throws IOException {
    Map<String, Object> members = members(solution);
    members.put("gap", certificate.gap());
    Json.write(members, out);
  }

  private static Map<String, Object> members(SdpSolution solution) {
    return Json.object(
        "objective",
        solution.objective(),
        "upper_bound",
        solution.upperBound(),
        "partition_objective",
        solution.partitionObjective(),
        "converged",
        solution.converged(),
        "iterations",
        solution.iterations(),
        "labels",
        Arrays.stream(solution.partition().labels()).map(label -> label + 1).toArray());
  }
}
