package io.tvs.api.spi;

import io.tvs.api.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The plug-ins present, by kind and in order of id. */
public final class Plugins {
  /** Every kind of plug-in, in the order that data meets them. */
  public static final List<Class<? extends Plugin>> KINDS =
      List.of(
          ClusteringMethod.class,
          Pilot.class,
          Transform.class,
          RewardTest.class,
          Selector.class,
          SdpSolver.class,
          LinearAlgebra.class);

  private static final List<String> KIND_NAMES =
      List.of("method", "pilot", "transform", "reward", "selector", "solver", "backend");
  private static final Pattern ID = Pattern.compile("[a-z0-9][a-z0-9-]*");

  private final List<Plugin> plugins;

  private Plugins(List<Plugin> plugins) {
    this.plugins = plugins;
  }

  /**
   * Returns a catalogue, or throws {@link InputException} for a blank, malformed or repeated id.
   */
  public static Plugins of(Collection<? extends Plugin> providers) {
    for (Plugin plugin : providers) {
      if (!ID.matcher(Objects.requireNonNullElse(plugin.id(), "")).matches()) {
        throw new InputException(
            plugin.getClass().getName()
                + " has the id '"
                + plugin.id()
                + "'; an id is lower-case letters, digits and hyphens");
      }
    }
    List<Plugin> sorted = new ArrayList<>(providers);
    sorted.sort(Comparator.comparing(Plugin::id));
    Plugins result = new Plugins(List.copyOf(sorted));
    KINDS.forEach(result::requireDistinctIds);
    return result;
  }

  /** Returns the providers that {@code loader} sees, on the module path or the class path. */
  public static Plugins discover(ClassLoader loader) {
    Map<Class<?>, Plugin> found = new LinkedHashMap<>();
    try {
      for (Class<? extends Plugin> kind : KINDS) {
        for (Plugin plugin : ServiceLoader.load(kind, loader)) {
          found.putIfAbsent(plugin.getClass(), plugin);
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException("a plug-in cannot be loaded: " + e.getMessage(), e);
    }
    return of(found.values());
  }

  /** Returns the word users know a kind by, such as "solver". */
  public static String kindName(Class<? extends Plugin> kind) {
    return KIND_NAMES.get(KINDS.indexOf(kind));
  }

  public <P extends Plugin> List<P> all(Class<P> kind) {
    return plugins.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** Returns one plug-in, or throws {@link InputException} with the ids that are present. */
  public <P extends Plugin> P get(Class<P> kind, String id) {
    List<P> present = all(kind);
    for (P plugin : present) {
      if (plugin.id().equals(id)) {
        return plugin;
      }
    }
    String ids = present.stream().map(Plugin::id).collect(Collectors.joining(", "));
    throw new InputException(
        "unknown " + kindName(kind) + " '" + id + "'; present: " + (ids.isEmpty() ? "none" : ids));
  }

  private void requireDistinctIds(Class<? extends Plugin> kind) {
    List<? extends Plugin> same = all(kind);
    for (int i = 1; i < same.size(); i++) {
      if (same.get(i).id().equals(same.get(i - 1).id())) {
        throw new InputException(
            String.format(
                "two plug-ins claim the %s id '%s': %s and %s",
                kindName(kind),
                same.get(i).id(),
                same.get(i - 1).getClass().getName(),
                same.get(i).getClass().getName()));
      }
    }
  }
}
