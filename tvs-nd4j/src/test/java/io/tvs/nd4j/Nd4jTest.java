package io.tvs.nd4j;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.Plugins;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.support.simulation.Simulation;
import io.tvs.tests.Fixtures;
import io.tvs.tests.LinearAlgebraContract;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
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
    String output =
        run(
            Open.class,
            1,
            "-Dorg.bytedeco.javacpp.cachedir=" + folder,
            "-cp",
            path(jar -> !jar.matches(".*nd4j-native-.*(linux|macosx|windows).*")));
    assertTrue(output.contains("the nd4j backend cannot load its native library"), output);
  }

  @Test
  void worksOnTheClassPathBesideTheModulesOfTvs() throws Exception {
    Predicate<String> modular = Pattern.compile("tvs-(api|numerics)|ejml-").asPredicate();
    String output =
        run(
            Open.class,
            0,
            "--module-path",
            path(modular),
            "--add-modules",
            "io.tvs.numerics,ALL-DEFAULT",
            "-cp",
            path(modular.negate()));
    assertTrue(output.contains("[9.0, 1.0]"), output);
  }

  private static String path(Predicate<String> wanted) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(wanted)
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Runs a program in a new JVM, and returns what it printed. */
  private static String run(Class<?> program, int exit, String... flags) throws Exception {
    List<String> command = new ArrayList<>(List.of(flags));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add(program.getName());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(exit, process.waitFor(), output);
    return output;
  }

  static final class Open {
    private Open() {}

    public static void main(String[] args) {
      LinearAlgebra.Kernels kernels = new Nd4jLinearAlgebra().open();
      Matrix a = Matrix.of(new double[][] {{3, 0}, {0, 1}});
      Matrix square = Matrix.zeros(2, 2);
      kernels.multiply(a, a, square);
      System.out.println(Arrays.toString(kernels.eigenvalues(square)));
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

  @Test
  void worksFromAFolderOfPlugins() throws Exception {
    Predicate<String> plugin =
        Pattern.compile("tvs-nd4j/target/classes|/org/nd4j/|/org/bytedeco/").asPredicate();
    String output = run(Child.class, 0, "-Dplugins=" + path(plugin), "-cp", path(plugin.negate()));
    assertTrue(output.contains("[3.0]"), output);
  }

  static final class Child {
    private Child() {}

    public static void main(String[] args) throws IOException {
      List<URL> jars = new ArrayList<>();
      for (String jar : System.getProperty("plugins").split(File.pathSeparator, -1)) {
        jars.add(Path.of(jar).toUri().toURL());
      }
      LinearAlgebra backend =
          Plugins.discover(new URLClassLoader(jars.toArray(URL[]::new)))
              .get(LinearAlgebra.class, "nd4j");
      System.out.println(Arrays.toString(backend.open().eigenvalues(Matrix.of(new double[] {3}))));
    }
  }
}
