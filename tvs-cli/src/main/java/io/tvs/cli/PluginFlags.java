package io.tvs.cli;

import io.tvs.api.InputException;
import io.tvs.core.SparseClustering;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that adds a folder of plug-in jars. */
public final class PluginFlags {
  @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of plug-in jars.")
  @Nullable Path folder;

  private @Nullable ClassLoader loader;

  /** Every builder shares one class loader, since a native library can be loaded by only one. */
  public SparseClustering.Builder builder() {
    if (folder != null && loader == null) {
      loader = new URLClassLoader(jars().toArray(URL[]::new), PluginFlags.class.getClassLoader());
    }
    return loader == null
        ? SparseClustering.builder()
        : SparseClustering.builder().classLoader(loader);
  }

  public List<URL> jars() {
    if (folder == null) {
      return List.of();
    }
    if (!Files.isDirectory(folder)) {
      throw new InputException("--plugins: " + folder + " is not a folder");
    }
    try (Stream<Path> files = Files.list(folder)) {
      List<URL> jars = new ArrayList<>();
      for (Path file : files.filter(path -> path.toString().endsWith(".jar")).sorted().toList()) {
        // A class loader would pass over a damaged jar without a word.
        new JarFile(file.toFile()).close();
        jars.add(file.toUri().toURL());
      }
      if (jars.isEmpty()) {
        throw new InputException("--plugins: " + folder + " holds no .jar file");
      }
      return jars;
    } catch (IOException e) {
      throw new InputException(
          "--plugins: a jar in " + folder + " cannot be read: " + e.getMessage(), e);
    }
  }
}
