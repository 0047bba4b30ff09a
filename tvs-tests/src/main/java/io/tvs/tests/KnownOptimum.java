package io.tvs.tests;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.SdpProblem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A k-means SDP whose optimum an interior-point solver, or a dual bound, gave to about 1e-5.
 * optima.csv names each source.
 */
public record KnownOptimum(String name, Matrix points, int clusters, double optimum) {
  public static List<KnownOptimum> all() {
    return rows("optima").stream()
        .map(
            cells ->
                new KnownOptimum(
                    cells[0],
                    points(cells[0]),
                    Integer.parseInt(cells[1]),
                    Double.parseDouble(cells[2])))
        .toList();
  }

  /** Returns the problem, to be solved to 1e-5 and certified. */
  public SdpProblem problem() {
    return SdpProblem.of(points, clusters, 1e-5, new Seed(1));
  }

  @Override
  public String toString() {
    return name;
  }

  private static Matrix points(String name) {
    return Matrix.of(
        rows(name).stream()
            .map(cells -> Stream.of(cells).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new));
  }

  private static List<String[]> rows(String name) {
    try (InputStream in =
        Objects.requireNonNull(KnownOptimum.class.getResourceAsStream("sdp/" + name + ".csv"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .skip(1)
          .map(line -> line.split(",", -1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
