package io.tvs.cli;

/** Settings of the whole JVM, which a command may change and a library may not. */
final class Startup {
  private Startup() {}

  static void prepare() {
    // Guice's generated classes use sun.misc.Unsafe, of which JDK 25 warns.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    loadVectorModule();
  }

  /**
   * Naming the module with --add-modules prints a warning that cannot be turned off. Loading it the
   * way the JVM loads its own agents does not, and needs the export that the launcher grants.
   */
  private static void loadVectorModule() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException e) {
      // The java backend then uses plain loops, and says so in `tvs plugins` and summary.json.
    }
  }
}
