package io.tvs.cli;

import com.google.inject.Guice;
import com.google.inject.name.Names;
import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.internal.JavaLinearAlgebra;
import java.util.concurrent.CountDownLatch;

/**
 * Readies the whole JVM, which a command may do and a library may not, while the arguments are
 * read.
 */
final class Startup {
  /** Enough tiles for the JIT to compile the kernel, at the thresholds that the launcher sets. */
  private static final int WARM_CALLS = 80;

  private static final int WARM_DEPTH = 16;

  private static volatile CountDownLatch loaded = new CountDownLatch(0);

  private Startup() {}

  static void begin() {
    // Guice's generated classes use sun.misc.Unsafe, of which JDK 25 warns.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
    // Picocli would otherwise load converters that no flag uses, and search every jar for Groovy.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    loaded = new CountDownLatch(1);
    Thread thread = new Thread(Startup::prepare, "tvs-startup");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Waits until plug-ins may be looked for, since the backend then checks for vector instructions.
   */
  static void await() throws InterruptedException {
    loaded.await();
  }

  private static void prepare() {
    try {
      // Naming the module with --add-modules prints a warning that cannot be turned off. Loading it
      // as the JVM loads its own agents does not, and needs the export that the launcher grants.

      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException e) {
      // The java backend then uses plain loops, and says so in `tvs plugins` and summary.json.
      return;
    } finally {
      loaded.countDown();
    }
    // Guice's classes load here, beside the arguments, so that wiring the run finds them ready.
    Guice.createInjector(
        binder -> binder.bind(String.class).annotatedWith(Names.named("warm")).toInstance(""));
    warmUp(new JavaLinearAlgebra().open());
  }

  /**
   * Vector code is a hundred times slower until it is compiled, so it meets small products first.
   */
  private static void warmUp(LinearAlgebra.Kernels kernels) {
    for (int call = 0; call < WARM_CALLS; call++) {
      kernels.multiply(
          FloatMatrix.zeros(1, WARM_DEPTH),
          FloatMatrix.zeros(WARM_DEPTH, 1),
          FloatMatrix.zeros(1, 1));
    }
    for (int call = 0; call < WARM_CALLS; call++) {
      kernels.multiply(
          Matrix.zeros(1, WARM_DEPTH), Matrix.zeros(WARM_DEPTH, 1), Matrix.zeros(1, 1));
    }
  }
}
