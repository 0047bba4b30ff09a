package io.tvs.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Plugin;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What every plug-in promises. */
public abstract class PluginContract<P extends Plugin> {
  protected PluginContract() {}

  /** Returns the provider under test. It must also be declared in META-INF/services. */
  protected abstract P create();

  /** Returns the settings to test it with. */
  protected Map<String, String> settings() {
    return Map.of();
  }

  protected final Context context() {
    return Fixtures.context(settings());
  }

  @Test
  public void isFoundByServiceLoader() {
    assertTrue(
        context().plugins().all(Plugin.class).stream()
            .anyMatch(found -> found.getClass().equals(create().getClass())),
        "ServiceLoader does not find the class; name it in META-INF/services");
  }

  @Test
  public void describesItselfAndItsOptions() {
    P plugin = create();
    assertEquals(
        1, plugin.description().strip().lines().count(), "the description must be one line");
    assertEquals(
        plugin.options().size(),
        plugin.options().stream().map(Option::name).distinct().count(),
        "two options share a name");
    plugin
        .options()
        .forEach(
            option ->
                assertFalse(
                    option.description().isBlank(),
                    "the option " + option.name() + " has no description"));
  }

  /** Asserts that one thread and three give equal results. */
  protected final void assertSameOnAnyThreads(Function<Context, Object> run) {
    try (Workers three = Workers.of(3, () -> false)) {
      assertEquals(
          run.apply(context()),
          run.apply(Fixtures.context(settings(), three)),
          "one thread and three give different results");
    }
  }
}
