package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.cli.Cli;
import io.tvs.core.version.Versions;
import java.nio.file.Path;
import java.util.List;

/** The archive that the build made. */
final class Distribution {
  static final String FILE = "../tvs-dist/target/tvs-" + Versions.tvs() + ".tar.gz";

  private Distribution() {}

  /** Unpacks it in a folder, and returns the folder that holds bin/. */
  static Path unpack(Path place) throws Exception {
    assertEquals(0, Cli.process(List.of("tar", "-xzf", FILE, "-C", place.toString())).exit());
    return place.resolve("tvs-" + Versions.tvs());
  }
}
