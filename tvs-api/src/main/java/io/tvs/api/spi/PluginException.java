package io.tvs.api.spi;

import io.tvs.api.InputException;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** A plug-in's exception or wrong answer, under the plug-in's name. */
public final class PluginException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** {@code what} completes a sentence whose subject is the plug-in, such as "returned null". */
  public PluginException(Plugin plugin, String what) {
    super("the " + kind(plugin) + " '" + plugin.id() + "' " + what);
  }

  /**
   * Runs a plug-in's code, and blames it for an exception or a null. Bad input, cancellation and
   * the failure of another plug-in that it called pass unchanged.
   */
  public static <T> T call(Plugin plugin, Supplier<T> work) {
    T answer;
    try {
      answer = work.get();
    } catch (InputException | CancellationException | PluginException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw (PluginException) new PluginException(plugin, "failed: " + e).initCause(e);
    }
    if (answer == null) {
      throw new PluginException(plugin, "returned null");
    }
    return answer;
  }

  private static String kind(Plugin plugin) {
    return plugin instanceof RewardTest
        ? "reward test"
        : Plugins.KINDS.stream()
            .filter(kind -> kind.isInstance(plugin))
            .map(Plugins::kindName)
            .findFirst()
            .orElse("plug-in");
  }
}
