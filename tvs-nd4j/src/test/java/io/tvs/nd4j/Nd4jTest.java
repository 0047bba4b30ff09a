package io.tvs.nd4j;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.Simulation;
import io.tvs.tests.Fixtures;
import io.tvs.tests.LinearAlgebraContract;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class Nd4jTest {
  @Nested
  class Contract extends LinearAlgebraContract {
    @Override
    protected LinearAlgebra create() {
      return new Nd4jLinearAlgebra();
    }
  }

  @Test
  void solvesAsTheJavaBackendDoes() {
    SdpProblem problem =
        SdpProblem.of(
            Simulation.of(16, 4, 25, 20, 15).withSignal(4).draw(new Seed(1)).matrix(),
            3,
            1e-5,
            new Seed(1));
    List<SdpSolution> solutions =
        Stream.of("java", "nd4j")
            .map(id -> Fixtures.context(Map.of("backend", id)))
            .map(
                context ->
                    context.plugins().get(SdpSolver.class, "admm").open(context).solve(problem))
            .toList();
    assertEquals(solutions.get(0).partition(), solutions.get(1).partition());
    assertEquals(1, solutions.get(0).upperBound() / solutions.get(1).upperBound(), 1e-4);
  }

  @Test
  void withoutItsNativeLibraryItSaysSoAndStops(@TempDir Path folder) throws Exception {
    String path =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(jar -> !jar.matches(".*nd4j-native-.*(linux|macosx|windows).*"))
            .collect(Collectors.joining(File.pathSeparator));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dorg.bytedeco.javacpp.cachedir=" + folder,
                "-cp",
                path,
                Open.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(1, process.waitFor());
    assertTrue(output.contains("the nd4j backend cannot load its native library"), output);
  }

  static final class Open {
    private Open() {}

    public static void main(String[] args) {
      new Nd4jLinearAlgebra().open();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void eigenproblemsGoToJavaOnlyIfTheRoutineIsMissing() {
    assertTrue(new NativeKernels("LAPACKE_dsyevd").decomposesNatively());
    NativeKernels lacking = new NativeKernels("LAPACKE_absent");
    assertFalse(lacking.decomposesNatively());
    assertArrayEquals(
        new double[] {3, 1},
        lacking.eigenvalues(Matrix.of(new double[][] {{2, 1}, {1, 2}})),
        1e-12);
  }
}
