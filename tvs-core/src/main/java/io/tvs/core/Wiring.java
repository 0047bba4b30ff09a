package io.tvs.core;

import com.google.inject.Binder;
import com.google.inject.Binding;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.TypeLiteral;
import com.google.inject.name.Names;
import com.google.inject.util.Modules;
import io.tvs.api.InputException;
import io.tvs.api.spi.Plugin;
import io.tvs.api.spi.Plugins;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Binds what ServiceLoader finds, under the user's own Guice bindings. */
final class Wiring {
  private Wiring() {}

  static Plugins wire(ClassLoader loader, List<Plugin> extras, List<Module> overrides) {
    List<Plugin> providers = new ArrayList<>(Plugins.discover(loader).all(Plugin.class));
    providers.addAll(extras);
    Plugins found = Plugins.of(providers);
    // With nothing to override, an injector would take a tenth of a second to hand back its input.
    return overrides.isEmpty() ? found : inject(found, overrides);
  }

  private static Plugins inject(Plugins found, List<Module> overrides) {
    Module discovered = binder -> Plugins.KINDS.forEach(kind -> bind(binder, kind, found));
    try {
      Injector injector = Guice.createInjector(Modules.override(discovered).with(overrides));
      IdentityHashMap<Plugin, Plugin> bound = new IdentityHashMap<>();
      for (Class<? extends Plugin> kind : Plugins.KINDS) {
        for (Binding<? extends Plugin> binding :
            injector.findBindingsByType(TypeLiteral.get(kind))) {
          Plugin plugin = binding.getProvider().get();
          bound.put(plugin, plugin);
        }
      }
      return Plugins.of(bound.values());
    } catch (CreationException | ProvisionException e) {
      throw new InputException("the plug-ins cannot be wired: " + e.getMessage(), e);
    }
  }

  private static <P extends Plugin> void bind(Binder binder, Class<P> kind, Plugins found) {
    for (P plugin : found.all(kind)) {
      binder.bind(kind).annotatedWith(Names.named(plugin.id())).toInstance(plugin);
    }
  }
}
