package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Setting;
import io.tvs.api.spi.Plugin;
import io.tvs.api.spi.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rules of docs/architecture.md, read from the sources of every module. */
class ArchitectureTest {
  private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
  private static final Pattern REFERENCE =
      Pattern.compile("\\b(io\\.tvs(?:\\.[a-z]\\w*)+)\\.[A-Z]");

  private static List<String> sources(String tree) throws IOException {
    List<String> sources = new ArrayList<>();
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      for (Path root :
          modules.map(module -> module.resolve(tree)).filter(Files::isDirectory).toList()) {
        try (Stream<Path> files = Files.walk(root)) {
          for (Path file : files.filter(Files::isRegularFile).toList()) {
            sources.add(COMMENT.matcher(Files.readString(file)).replaceAll(""));
          }
        }
      }
    }
    return sources;
  }

  /** Returns the packages that each package names. */
  private static Map<String, Set<String>> uses() throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    for (String source : sources("src/main/java")) {
      Matcher own = PACKAGE.matcher(source);
      if (own.find()) {
        REFERENCE
            .matcher(source)
            .results()
            .map(match -> match.group(1))
            .filter(other -> !other.equals(own.group(1)))
            .forEach(uses.computeIfAbsent(own.group(1), unused -> new TreeSet<>())::add);
      }
    }
    return uses;
  }

  private static Set<String> reachable(String from, Map<String, Set<String>> uses) {
    Set<String> reached = new TreeSet<>();
    Deque<String> next = new ArrayDeque<>(List.of(from));
    while (!next.isEmpty()) {
      uses.getOrDefault(next.pop(), Set.of()).stream().filter(reached::add).forEach(next::add);
    }
    return reached;
  }

  @Test
  void noPackageDependsOnItself() throws IOException {
    Map<String, Set<String>> uses = uses();
    assertTrue(reachable("io.tvs.spark", uses).contains("io.tvs.core.rows"));
    assertEquals(
        List.of(),
        uses.keySet().stream().filter(name -> reachable(name, uses).contains(name)).toList());
  }

  @Test
  void thePapersCodeKnowsNoStageOfTheDefaultMethod() throws IOException {
    Map<String, Set<String>> uses = uses();
    assertEquals(
        Set.of("io.tvs.core.plugin"),
        uses.keySet().stream()
            .filter(name -> name.startsWith("io.tvs.core.paper"))
            .flatMap(name -> reachable(name, uses).stream())
            .filter(name -> name.startsWith("io.tvs.core") && !name.startsWith("io.tvs.core.paper"))
            .collect(Collectors.toSet()));
  }

  @Test
  void onlyTheFacadeKnowsTheDefaultMethodsOptions() throws IOException {
    assertEquals(
        List.of("io.tvs.core"),
        uses().entrySet().stream()
            .filter(entry -> entry.getValue().contains("io.tvs.core.auto"))
            .map(Map.Entry::getKey)
            .toList());
  }

  /** Their messages name a {@code Setting}, which each interface puts in its own terms. */
  @Test
  void theLibraryNamesNoFlagOfTheCommandLine() throws IOException {
    Pattern flag =
        Pattern.compile(
            "--("
                + Stream.of(Setting.values()).map(Setting::id).collect(Collectors.joining("|"))
                + ")\\b");
    assertEquals(
        Set.of("io.tvs.cli", "io.tvs.spark"),
        sources("src/main/java").stream()
            .filter(source -> flag.matcher(source).find())
            .flatMap(source -> PACKAGE.matcher(source).results())
            .map(own -> own.group(1).replaceFirst("^(io.tvs.\\w+).*", "$1"))
            .filter(name -> !name.equals("io.tvs.bench"))
            .collect(Collectors.toSet()));
  }

  @Test
  void everyProviderIsTestedAgainstItsContract() throws IOException {
    StringBuilder suites = new StringBuilder();
    for (String test : sources("src/test/java")) {
      suites.append(test.matches("(?s).* extends \\w+Contract .*") ? test : "");
    }
    for (Plugin plugin : Plugins.discover(getClass().getClassLoader()).all(Plugin.class)) {
      assertTrue(
          suites.toString().contains("return new " + plugin.getClass().getSimpleName() + "()"),
          plugin.id());
    }
  }
}
