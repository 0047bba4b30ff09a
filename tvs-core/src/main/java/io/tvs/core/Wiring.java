package io.tvs.core;

import com.google.inject.Binder;
import com.google.inject.Binding;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.TypeLiteral;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import com.google.inject.util.Modules;
import io.tvs.api.InputException;
import io.tvs.api.spi.Plugin;
import io.tvs.api.spi.Plugins;
import java.lang.reflect.InaccessibleObjectException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What ServiceLoader finds, under the bindings of plug-in jars and then the user's own.
 *
 * @param defaults for each kind that has a binding with no name, the id of that plug-in
 */
record Wiring(Plugins plugins, Map<String, String> defaults) {
  /** The JDK's words for reflection on a package that a module keeps to itself. */
  private static final Pattern CLOSED_PACKAGE =
      Pattern.compile("module (\\S+) does not (?:export |\"opens |\"exports )([\\w.]+)");

  /** Returns the thread's context class loader or, if it has none, the library's own. */
  static ClassLoader defaultLoader() {
    return Objects.requireNonNullElse(
        Thread.currentThread().getContextClassLoader(), Wiring.class.getClassLoader());
  }

  static Wiring of(ClassLoader loader, List<Plugin> extras, List<Module> overrides) {
    List<Plugin> providers = new ArrayList<>(Plugins.discover(loader).all(Plugin.class));
    providers.addAll(extras);
    Plugins found = Plugins.of(providers);
    Module discovered = binder -> Plugins.KINDS.forEach(kind -> bind(binder, kind, found));
    try {
      List<PluginModule> brought =
          ServiceLoader.load(PluginModule.class, loader).stream()
              .map(ServiceLoader.Provider::get)
              .toList();
      return read(Guice.createInjector(override(override(discovered, brought), overrides)));
    } catch (CreationException
        | ProvisionException
        | ServiceConfigurationError
        | AssertionError
        | InaccessibleObjectException e) {
      // Guice reports a constructor or field that it may not reach as an AssertionError.
      throw new InputException("the plug-ins cannot be wired: " + explain(e), e);
    }
  }

  private static String explain(Throwable failure) {
    Matcher closed = CLOSED_PACKAGE.matcher(String.valueOf(failure.getMessage()));
    return closed.find()
        ? String.format(
            "Guice cannot reach a class in the module %s; add 'opens %s to com.google.guice;' to"
                + " its module-info.java",
            closed.group(1), closed.group(2))
        : String.valueOf(failure.getMessage());
  }

  private static Module override(Module base, List<? extends Module> layer) {
    return layer.isEmpty() ? base : Modules.override(base).with(layer);
  }

  private static Wiring read(Injector injector) {
    List<Plugin> bound = new ArrayList<>();
    Map<String, String> defaults = new HashMap<>();
    for (Class<? extends Plugin> kind : Plugins.KINDS) {
      for (Binding<? extends Plugin> binding : injector.findBindingsByType(TypeLiteral.get(kind))) {
        Plugin plugin = binding.getProvider().get();
        if (binding.getKey().getAnnotationType() == null) {
          defaults.put(Plugins.kindName(kind), plugin.id());
        }
        if (binding.getKey().getAnnotation() instanceof Named name
            && !name.value().equals(plugin.id())) {
          throw new InputException(
              "the plug-in '"
                  + plugin.id()
                  + "' is bound under the name '"
                  + name.value()
                  + "'; bind it under its id, or with no name to make it the default");
        }
        // One plug-in may be bound twice: by its id and as the default, or under two kinds.
        if (bound.stream()
            .noneMatch(
                other -> other.getClass() == plugin.getClass() && other.id().equals(plugin.id()))) {
          bound.add(plugin);
        }
      }
    }
    return new Wiring(Plugins.of(bound), Map.copyOf(defaults));
  }

  private static <P extends Plugin> void bind(Binder binder, Class<P> kind, Plugins found) {
    for (P plugin : found.all(kind)) {
      binder.bind(kind).annotatedWith(Names.named(plugin.id())).toInstance(plugin);
    }
  }
}
